package gleaner.internal.microej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LanguageTest {
  @Test
  void theApplicationIsJava7AndUsesLittleOfItsLibrary(@TempDir Path classes) throws IOException {
    assumeTrue(Runtime.version().feature() < 20, "later compilers have dropped Java 7");
    List<String> options =
        new ArrayList<>(List.of("--release", "7", "-proc:none", "-d", classes.toString()));
    options.addAll(List.of("-cp", System.getProperty("java.class.path")));
    try (Stream<Path> sources = Files.list(Path.of("src/main/java/gleaner/internal/microej"))) {
      sources.forEach(source -> options.add(source.toString()));
    }
    run("javac", options);
    String uses = run("jdeps", List.of("-verbose:class", classes.toString()));
    assertThat(
            Pattern.compile("java\\.\\w+\\.\\w+").matcher(uses).results().map(MatchResult::group))
        .containsOnly(
            "java.io.PrintStream",
            "java.lang.Double",
            "java.lang.IllegalArgumentException",
            "java.lang.InterruptedException",
            "java.lang.Object",
            "java.lang.RuntimeException",
            "java.lang.String",
            "java.lang.System",
            "java.lang.Thread");
  }

  private static String run(String tool, List<String> options) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int status =
        ToolProvider.findFirst(tool).orElseThrow().run(out, out, options.toArray(String[]::new));
    assertThat(status).as(text.toString()).isZero();
    return text.toString();
  }
}
