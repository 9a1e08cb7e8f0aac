package gleaner.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A finished bash script, which had the checkout's path in $CHECKOUT. */
record Shell(int status, String out, String err) {
  static Shell run(Path folder, String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script);
    builder
        .environment()
        .putAll(
            Map.of(
                "CHECKOUT", System.getProperty("gleaner.home"),
                "REPOSITORY", System.getProperty("localRepository"),
                "JAVA_HOME", System.getProperty("java.home"),
                "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      return new Shell(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  /** The output of a script that must have succeeded. */
  String output() {
    assertThat(status).as(out + err).isZero();
    return out;
  }
}
