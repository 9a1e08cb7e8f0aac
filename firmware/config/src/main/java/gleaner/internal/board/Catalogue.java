package gleaner.internal.board;

import gleaner.input.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Finds a board's file: among the boards that come with Gleaner, or by its path. */
final class Catalogue {
  private static final String FILE = "board.toml";

  private Catalogue() {}

  static List<String> names() {
    File[] folders = home().toFile().listFiles(folder -> new File(folder, FILE).isFile());
    return folders == null
        ? List.of()
        : Arrays.stream(folders).map(File::getName).sorted().toList();
  }

  static Path find(String nameOrPath, Path folder) {
    for (String name : names()) {
      if (name.equalsIgnoreCase(nameOrPath)) {
        return home().resolve(name).resolve(FILE);
      }
    }
    try {
      Path path = folder.resolve(nameOrPath.replace('\\', '/'));
      Path file = Files.isDirectory(path) ? path.resolve(FILE) : path;
      if (!Files.notExists(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      throw unknown(nameOrPath);
    }
    throw unknown(nameOrPath);
  }

  private static InputException unknown(String name) {
    return new InputException(
        "there is no board \"%s\". Give the path of a board.toml, or one of %s."
            .formatted(name, String.join(", ", names())));
  }

  private static Path home() {
    return Path.of(System.getProperty("gleaner.home", "."), "boards");
  }
}
