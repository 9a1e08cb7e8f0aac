package gleaner.internal.rig.chips;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Virtual time, which passes only while everyone sleeps.
 *
 * <p>Several programs can share it. Each has a thread, but only one runs at any moment, and ties go
 * to whoever asked first, so a run repeats exactly.
 */
public final class Timeline implements AutoCloseable {
  private record Event(long micros, long order, Runnable action) {}

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::micros).thenComparingLong(Event::order));
  private final List<Program> programs = new ArrayList<>();
  private @Nullable Program running;
  private long micros;
  private long order;

  /** The microseconds since the start. */
  public long micros() {
    return micros;
  }

  /** Plans an action that takes no time. A moment in the past counts as now. */
  public void at(long whenMicros, Runnable action) {
    events.add(new Event(Math.max(micros, whenMicros), order++, action));
  }

  /**
   * Lets time pass for the caller. The timeline's owner receives here whatever a program throws.
   */
  public void sleepUntil(long whenMicros) {
    if (running != null) {
      running.sleepUntil(whenMicros);
      return;
    }
    while (!events.isEmpty() && events.element().micros() <= whenMicros) {
      Event event = events.remove();
      micros = event.micros();
      event.action().run();
    }
    micros = Math.max(micros, whenMicros);
  }

  /** Starts a program now. It runs whenever the owner sleeps, and must itself sleep to wait. */
  public Program spawn(String name, Runnable body) {
    Program program = new Program(body);
    Thread thread = new Thread(program::live, name);
    thread.setDaemon(true);
    thread.start();
    programs.removeIf(earlier -> earlier.ended);
    programs.add(program);
    at(micros, program::resume);
    return program;
  }

  /** Ends every program. */
  @Override
  public void close() {
    programs.forEach(Program::kill);
  }

  /** A program on the timeline. */
  public final class Program {
    private final Runnable body;
    private final Semaphore resumed = new Semaphore(0);
    private final Semaphore paused = new Semaphore(0);
    private boolean killed;
    private boolean ended;
    private @Nullable Throwable failure;

    private Program(Runnable body) {
      this.body = body;
    }

    /** Unwinds the program from where it sleeps. For the owner or a planned action to call. */
    public void kill() {
      killed = true;
      resume();
    }

    private void resume() {
      if (ended) {
        return;
      }
      running = this;
      resumed.release();
      paused.acquireUninterruptibly();
      running = null;
      if (killed) {
        return;
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }

    private void sleepUntil(long whenMicros) {
      if (!killed) {
        at(whenMicros, this::resume);
        paused.release();
        resumed.acquireUninterruptibly();
      }
      if (killed) {
        throw new Killed();
      }
    }

    private void live() {
      resumed.acquireUninterruptibly();
      try {
        if (!killed) {
          body.run();
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        ended = true;
        paused.release();
      }
    }
  }

  private static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }
}
