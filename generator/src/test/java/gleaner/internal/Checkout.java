package gleaner.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find the project's files, and the public logs that may lie beside it. */
public final class Checkout {
  private Checkout() {}

  public static Path file(String name) {
    return Path.of(System.getProperty("gleaner.home")).resolve(name);
  }

  /** A file under ../shared. The calling test is skipped where that folder is absent. */
  public static Path shared(String name) {
    Path file = file("../shared").resolve(name).normalize();
    assumeTrue(Files.exists(file), () -> "skipped: needs " + file);
    return file;
  }
}
