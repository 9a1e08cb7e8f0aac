package gleaner.internal.rig;

import gleaner.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private temporary folder, removed with all that it holds. */
public record Scratch(Path folder) implements AutoCloseable {
  /** Makes an empty one. */
  public static Scratch create() {
    try {
      return new Scratch(Files.createTempDirectory("gleaner-rig"));
    } catch (IOException e) {
      throw InputException.cannot("write in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  /** A path inside it. */
  public Path file(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    try (Stream<Path> paths = Files.walk(folder)) {
      paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException e) {
      System.err.println("warning: " + folder + " could not be removed.");
    }
  }
}
