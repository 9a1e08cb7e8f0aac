package gleaner.internal.rig.chips;

import java.util.ArrayList;
import java.util.List;

/** The medium that radios share. Two packets that overlap on a channel are both lost. */
public final class Air {
  /** Anything on the air: a chip, a scripted gateway or a monitor. */
  @FunctionalInterface
  public interface Antenna {
    /** Told of every packet as it starts, even of its own and of those that do not reach it. */
    void notice(Arrival arrival);
  }

  /** Decides the fate of packets. Asked once for each packet and each other antenna. */
  @FunctionalInterface
  public interface Path {
    /** The SNR at which a packet arrives, or minus infinity if it is lost on the way. */
    double snrDb(Transmission packet, Antenna receiver);
  }

  /** A packet as one antenna gets it. */
  public static final class Arrival {
    private final Transmission packet;
    private final Antenna receiver;
    private final double snrDb;
    private boolean collided;

    private Arrival(Transmission packet, Antenna receiver, double snrDb) {
      this.packet = packet;
      this.receiver = receiver;
      this.snrDb = snrDb;
    }

    public Transmission packet() {
      return packet;
    }

    /** Minus infinity for a packet that does not arrive, and for the antenna's own. */
    public double snrDb() {
      return snrDb;
    }

    public boolean isAudible() {
      return snrDb > Double.NEGATIVE_INFINITY;
    }

    /** Whether it can be decoded. That is settled once the packet has ended. */
    public boolean isIntact() {
      return isAudible() && !collided && !packet.isCutShort();
    }
  }

  private final Timeline timeline;
  private final double noiseFloorDbm;
  private final Path path;
  private final List<Antenna> antennas = new ArrayList<>();
  private final List<Arrival> audible = new ArrayList<>();

  /** Air with no antenna yet. */
  public Air(Timeline timeline, double noiseFloorDbm, Path path) {
    this.timeline = timeline;
    this.noiseFloorDbm = noiseFloorDbm;
    this.path = path;
  }

  public Timeline timeline() {
    return timeline;
  }

  public double noiseFloorDbm() {
    return noiseFloorDbm;
  }

  /** Adds an antenna. A chip adds itself. */
  public void join(Antenna antenna) {
    antennas.add(antenna);
  }

  /** Starts a packet now. */
  public Transmission send(Antenna sender, Modulation modulation, int powerDbm, byte[] bytes) {
    Transmission packet = new Transmission(sender, modulation, powerDbm, bytes, timeline.micros());
    audible.removeIf(earlier -> earlier.packet.endMicros() <= timeline.micros());
    for (Antenna antenna : antennas) {
      double snrDb =
          antenna.equals(sender) ? Double.NEGATIVE_INFINITY : path.snrDb(packet, antenna);
      Arrival arrival = new Arrival(packet, antenna, snrDb);
      if (arrival.isAudible()) {
        for (Arrival other : audibleAt(antenna, modulation)) {
          other.collided = true;
          arrival.collided = true;
        }
        audible.add(arrival);
      }
      antenna.notice(arrival);
    }
    return packet;
  }

  /** What is reaching an antenna on a channel at this moment. */
  List<Arrival> audibleAt(Antenna antenna, Modulation channel) {
    List<Arrival> found = new ArrayList<>();
    for (Arrival arrival : audible) {
      if (arrival.receiver.equals(antenna)
          && arrival.packet.endMicros() > timeline.micros()
          && arrival.packet.modulation().sharesChannelWith(channel)) {
        found.add(arrival);
      }
    }
    return found;
  }
}
