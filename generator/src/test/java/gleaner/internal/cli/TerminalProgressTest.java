package gleaner.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TerminalProgressTest {
  private final StringWriter screen = new StringWriter();

  @Test
  @Timeout(60)
  void longWorkShowsItsStageAndIsWipedAfterwards() throws InterruptedException {
    try (var progress = new TerminalProgress(new PrintWriter(screen), true, Duration.ZERO)) {
      progress.report("solving", 0.25);
      while (!screen.toString().contains("solving 25%")) {
        Thread.sleep(10);
      }
    }
    assertThat(screen.toString()).endsWith(" \r").doesNotContain("\n");
  }

  @Test
  void shortWorkShowsNothing() {
    try (var progress = new TerminalProgress(new PrintWriter(screen), true, Duration.ofHours(1))) {
      progress.report("solving", 0.25);
    }
    assertThat(screen.toString()).isEmpty();
  }
}
