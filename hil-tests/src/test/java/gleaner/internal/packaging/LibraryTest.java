package gleaner.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import gleaner.api.Planner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LibraryTest {
  /** The repository shares the user's downloads, but Gleaner is installed into it alone. */
  private static final String SCRIPT =
      """
      mkdir source repository
      find "$REPOSITORY/" -mindepth 1 -maxdepth 1 -type d ! -name gleaner -exec ln -s {} repository ';'
      maven=(mvn -B -q "-Dmaven.repo.local=$PWD/repository")
      trap 'find repository -maxdepth 1 -type l -delete' EXIT
      tar -C "$CHECKOUT" --exclude=target --exclude=.git --exclude=./out -cf - . | tar -C source -xf -
      (cd source && "${maven[@]}" -pl generator -am -Dmaven.test.skip install >&2)
      mv source/examples examples
      rm -r source
      "${maven[@]}" -f examples/library compile exec:java -Dexec.args=examples/solar-lora.toml
      """;

  @TempDir Path temp;

  @Test
  void anOutsideProjectSolvesAndRunsATableWithWhatIsInstalled() throws Exception {
    String output = Shell.run(temp, SCRIPT).output();

    double optimum = Planner.load(temp.resolve("examples/solar-lora.toml")).solve();
    assertThat(output)
        .contains(String.format(Locale.ROOT, "The optimum is %.6f.", optimum))
        .contains("At   0 % charge: action 0")
        .containsPattern("At 100 % charge: action [1-9]");
    assertDocuments("core", "gleaner/core/Decider");
    assertDocuments("node", "gleaner/node/update/Updater");
    assertDocuments("config", "gleaner/input/InputException");
    assertDocuments("generator", "gleaner/api/Planner");
  }

  private void assertDocuments(String module, String type) throws IOException {
    assertThat(entries(module, "sources")).contains(type + ".java");
    assertThat(entries(module, "javadoc"))
        .contains(type + ".html")
        .noneMatch(name -> name.contains("internal"));
  }

  private List<String> entries(String module, String classifier) throws IOException {
    Path versions = temp.resolve("repository/gleaner/gleaner-" + module);
    String version = versions.toFile().list((folder, name) -> name.matches("\\d.*"))[0];
    String name = "%1$s/gleaner-%2$s-%1$s-%3$s.jar".formatted(version, module, classifier);
    try (ZipFile jar = new ZipFile(versions.resolve(name).toFile())) {
      return jar.stream().map(ZipEntry::getName).toList();
    }
  }
}
