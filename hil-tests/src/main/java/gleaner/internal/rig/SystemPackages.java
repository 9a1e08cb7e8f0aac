package gleaner.internal.rig;

import gleaner.input.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Names the Debian packages that a target lacks. */
public final class SystemPackages {
  private SystemPackages() {}

  /** Takes the packages by the program that each brings, and looks for those on the PATH. */
  public static void require(String user, Map<String, String> packages) {
    require(user, packages, System.getenv().getOrDefault("PATH", ""));
  }

  /** Looks in these folders instead. */
  public static void require(String user, Map<String, String> packages, String path) {
    List<String> missing =
        packages.entrySet().stream()
            .filter(entry -> !isOn(path, entry.getKey()))
            .map(Map.Entry::getValue)
            .sorted()
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "%s needs system packages. Run 'sudo apt-get install %s'."
              .formatted(user, String.join(" ", missing)));
    }
  }

  private static boolean isOn(String path, String program) {
    return Stream.of(path.split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }
}
