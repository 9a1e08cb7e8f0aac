package gleaner.internal.cli;

import gleaner.internal.solver.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** One line on a terminal that says how far the work has come, once it has taken a while. */
public final class TerminalProgress implements Progress, AutoCloseable {
  private static final Duration QUIET = Duration.ofMillis(1500);
  private static final Duration BETWEEN_DRAWS = Duration.ofMillis(200);
  private static final String BLANK = "\r" + " ".repeat(48) + "\r";

  private final PrintWriter err;
  private final long started = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile String stage = "reading";
  private volatile double fraction;
  private boolean drawn;

  /** Draws on standard error if that is a terminal. */
  public TerminalProgress(PrintWriter err) {
    this(err, isTerminal(), QUIET);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The drawing has no result, and close ends it.
  TerminalProgress(PrintWriter err, boolean shown, Duration quiet) {
    this.err = err;
    if (shown) {
      timer.scheduleWithFixedDelay(
          this::draw, quiet.toMillis(), BETWEEN_DRAWS.toMillis(), TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public void report(String stage, double fraction) {
    this.stage = stage;
    this.fraction = fraction;
  }

  /** Wipes the line. */
  @Override
  public synchronized void close() {
    timer.shutdownNow();
    if (drawn) {
      err.append(BLANK).flush();
    }
  }

  private synchronized void draw() {
    if (!timer.isShutdown()) {
      drawn = true;
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
      err.append(BLANK + stage + " " + (int) (100 * fraction) + "% (" + seconds + " s)").flush();
    }
  }

  /** Java's own test fails once standard output is redirected, as it often is with --json. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private static boolean isTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }
}
