package gleaner.internal.rig.board;

import gleaner.core.Decider;
import gleaner.internal.board.AdcInputs;
import gleaner.internal.rig.Conditions;
import gleaner.internal.rig.Observation;
import gleaner.internal.rig.Target;
import gleaner.internal.rig.Trial;
import gleaner.internal.rig.chips.Air;
import gleaner.internal.rig.chips.Timeline;
import gleaner.internal.rig.chips.VirtualClock;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A node on a simulated board, with noise, sag, lost packets and, if asked for, faults. */
public final class BoardTarget implements Target {
  private final Setup setup;
  private final Scale scale;
  private final Host.Launcher launcher;
  private final Timeline timeline = new Timeline();
  private final VirtualClock clock = new VirtualClock(timeline, 0);
  private final Sensors sensors;
  private final Saboteur saboteur;
  private final Header header;
  private final RadioSide radio;
  private final Referee referee;
  private final long slotMicros;
  private @Nullable Host host;
  private long startMicros;
  private boolean answerInDoubt;

  private BoardTarget(Setup setup, double unitJoules, long seed, Host.Launcher launcher) {
    this.setup = setup;
    this.scale = new Scale(setup, unitJoules);
    this.launcher = launcher;
    this.slotMicros = 1000 * setup.slotMillis();
    this.sensors = new Sensors(setup.board().adc(), scale, new Random(seed));
    this.saboteur = new Saboteur(setup, new Random(~seed));
    Air air = new Air(timeline, setup.board().radio().noiseFloorDbm(), Gateway::snrDb);
    Circuit circuit = new Circuit(setup.board(), air, sensors);
    this.header = circuit.header();
    this.radio =
        setup.isKeyed()
            ? new KeyedSide(setup, scale, sensors, header, timeline)
            : new Gateway(setup, air, circuit.radio());
    this.referee = new Referee(setup, Referee.Tolerance.EXACT, 0);
    sensors.distortStore(this::storeInput);
  }

  /** Wires the trial's board up. The node starts one slot before the first that is played. */
  public static BoardTarget of(Trial trial, long seed, Host.Launcher launcher) {
    Setup setup = StandIn.setup(trial.scenario(), trial.table());
    return new BoardTarget(setup, trial.scenario().labels().unitJoules(), seed, launcher);
  }

  /** Starts random faults, each with this chance in a slot that has none. */
  public BoardTarget withFaults(double chance) {
    saboteur.setChance(chance);
    return this;
  }

  /** Starts a fault with the next slot, in place of any other. */
  public void inject(Fault fault, int slots) {
    saboteur.start(fault, slots);
  }

  @Override
  public Observation play(Conditions now) {
    if (host == null) {
      clock.step(now.utcMillis() - setup.slotMillis());
      host = launcher.launch(setup, header, clock);
      host.runUntil(slotMicros);
      header.setTrouble(saboteur);
    }
    startMicros += slotMicros;
    saboteur.nextSlot();
    long utcMillis = now.utcMillis() + saboteur.calendarErrorMillis();
    clock.step(utcMillis - clock.utcMillis());
    clock.setTrusted(!saboteur.is(Fault.CLOCK_LOST));
    sensors.show(now);
    radio.begin(now);
    if (now.brownedOut()) {
      radio.losePower();
    }
    long faultMicros = startMicros + saboteur.earlyMicros();
    if (saboteur.is(Fault.RADIO_RESET)) {
      timeline.at(faultMicros, radio::losePower);
    } else if (saboteur.is(Fault.CRASH)) {
      host.crashAt(faultMicros);
    }
    host.runUntil(startMicros + slotMicros);
    Observation seen = referee.judge(startMicros, evidence(utcMillis));
    if (saboteur.is(Fault.CRASH)) {
      referee.restarted(faultMicros);
    }
    answerInDoubt = upsetsAnswers();
    boolean sagged =
        seen.action() > 0
            && !scale.isIdeal()
            && scale.voltsAfter(scale.storeVolts(now, 0), seen.action(), true)
                < setup.board().store().cutoffVolts();
    return sagged ? seen.withSag() : seen;
  }

  @Override
  public void close() {
    header.setTrouble(Header.Trouble.NONE);
    if (host != null) {
      host.close();
    }
  }

  /** The store's input, given what it would be had nothing been sent in this slot. */
  private double storeInput(double volts) {
    double divider = setup.board().adc().storeDivider();
    int action = radio.latestAction();
    return saboteur.storeInput(
        action > 0
            ? scale.voltsAfter(volts * divider, action, radio.isSending()) / divider
            : volts);
  }

  private Evidence evidence(long utcMillis) {
    AdcInputs adc = setup.board().adc();
    List<Short> readings = radio.readings();
    if (answerInDoubt || upsetsAnswers()) {
      readings = List.of(readings.get(0), Decider.NO_READING, Decider.NO_SIGNAL);
    }
    // A radio that cannot be reached, or has just been reset, cannot be blamed for being awake.
    boolean mayBeAwake = saboteur.upsetsRadio() && !saboteur.is(Fault.CRASH);
    return new Evidence(
        utcMillis,
        clock.isTrusted(),
        adc.storeDivider() * sensors.result(adc.storeChannel()),
        readings,
        radio.takeBursts(),
        mayBeAwake ? radio.isSending() : !radio.isResting(),
        saboteur.upsetsRadio() || saboteur.is(Fault.ADC_ABSENT));
  }

  /** Whether the node may miss what its SX1276 receives in this slot. */
  private boolean upsetsAnswers() {
    return saboteur.upsetsRadio() && !setup.isKeyed();
  }
}
