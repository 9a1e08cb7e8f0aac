package gleaner.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import gleaner.core.Format;
import gleaner.core.SharedImages;
import gleaner.core.Table;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeTest {
  private static final long SLOT_MICROS = 900_000_000;

  private final TestClock clock = new TestClock();
  private final LinkSettings link = new LinkSettings(new LoRa(125_000, 5, new int[] {7}));
  private final Rota rota = new Rota(link, 7);
  private final Table[] tables = {table(0), table(1)};
  private final Mirror radio = new Mirror();
  private final NodeSettings settings =
      new NodeSettings(
          new EnergyCurve(new double[] {1, 3}, new double[] {0, 20}),
          new Level[] {new Level(7, 14, 1000, 0.02)});
  private final TestAdc adc = new TestAdc();
  private final Exchange exchange = new Exchange(radio, clock, rota, settings, tables[1], 9);
  private Payload payload = (slot, bytes, at, room) -> 0;
  private final Node node =
      new Node(
          settings,
          clock,
          adc,
          new PacketLink(
              exchange, clock, link, 9, (s, b, at, room) -> payload.write(s, b, at, room)),
          tables[1]);

  private static Table table(int place) {
    byte[] section = SharedImages.section(Format.BIDDING, place, 2, 1, 0, Format.FREE);
    return TestTables.open(SharedImages.share(TestTables.always(0, 7, 14), section, 0));
  }

  private Slot runSlot() {
    adc.volts[0] = adc.volts[0] == 2 ? 2.1 : 2;
    clock.sleepUntil(node.dueMicros());
    return node.runSlot();
  }

  @Test
  void claimsInItsMiniSlotAndSendsWhenGranted() {
    node.shareChannel(exchange);
    Slot slot = runSlot();
    assertThat(radio.claimMicros - slot.startMicros)
        .isEqualTo(rota.opensMicros(1) + Rota.GUARD_MICROS);
    assertThat(slot.claimed).isTrue();
    assertThat(radio.packets).isOne();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "another kind, 0, 0",
    "another place, 1, 0",
    "another slot, 3, 0",
    "another token, 6, 0",
    "a late one, -1, 200000"
  })
  void staysSilentOnAGrantOf(String what, int wrongByte, long lateMicros) {
    node.shareChannel(exchange);
    radio.wrongByte = wrongByte;
    radio.lateMicros = lateMicros;
    assertThat(runSlot().claimed).isTrue();
    assertThat(radio.packets).isZero();
  }

  @Test
  void holdsBackAPacketThatAStallWouldCarryIntoTheNextSlot() {
    node.shareChannel(exchange);
    payload =
        (slot, bytes, at, room) -> {
          clock.sleepUntil(slot.startMicros + SLOT_MICROS - Rota.GUARD_MICROS);
          return 0;
        };
    assertThat(runSlot().action).isZero();
    assertThat(radio.packets).isZero();
  }

  @Test
  void sitsOutASlotThatACorrectionOfTheClockPutMinutesAhead() {
    node.shareChannel(exchange);
    long dueMicros = node.dueMicros();
    clock.utcOffsetMillis -= 400_000;
    assertThat(runSlot().claimed).isFalse();
    assertThat(clock.micros - dueMicros).as("the watchdog's wait").isLessThan(1_000_000);
    assertThat(runSlot().action).isPositive();
  }

  @Test
  void neitherClaimsNorSendsWithoutAnArbiterOrTheTime() {
    assertThat(runSlot().faults).isZero();
    node.shareChannel(exchange);
    clock.trusted = false;
    assertThat(runSlot().claimed).isFalse();
    assertThat(radio.packets).isZero();
  }

  @Test
  void theCoordinatorGrantsOnceASlotAndSitsOutTheFirst() {
    clock.sleepUntil(clock.micros + SLOT_MICROS - 1000);
    Coordinator coordinator = coordinator();
    Packet packet = new Packet();
    coordinator.serve(packet, clock.micros + SLOT_MICROS);
    assertThat(radio.grants).isZero();
    coordinator.serve(packet, clock.micros + 3 * SLOT_MICROS);
    assertThat(radio.grants).isEqualTo(3);
    clock.utcOffsetMillis += SLOT_MICROS / 3000;
    coordinator.serve(packet, clock.micros + 3 * SLOT_MICROS);
    assertThat(radio.closestGrantsMicros).isGreaterThanOrEqualTo(SLOT_MICROS - Rota.GUARD_MICROS);
  }

  @Test
  void allocatesNothing() {
    node.shareChannel(exchange);
    Coordinator coordinator = coordinator();
    Packet packet = new Packet();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        radio.claims = false;
        runSlot();
        radio.claims = true;
        coordinator.serve(packet, clock.micros + 2 * SLOT_MICROS);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
    assertThat(Math.min(radio.grants, radio.packets)).isPositive();
  }

  private Coordinator coordinator() {
    radio.claims = true;
    long slotMillis = SLOT_MICROS / 1000;
    return new Coordinator(
        radio, clock, rota, new Peer(radio, clock, link, slotMillis), tables, slotMillis);
  }

  /** Answers a node's claim with its grant, or gives a coordinator claims without end. */
  private final class Mirror implements Radio {
    private final byte[] claim = new byte[Rota.CLAIM_BYTES];
    private boolean answers;
    private long grantMicros;
    boolean claims;
    int wrongByte = -1;
    long lateMicros;
    long claimMicros;
    long closestGrantsMicros = Long.MAX_VALUE;
    int packets;
    int grants;

    @Override
    public int send(Packet packet) {
      answers = Frame.is(packet, Rota.CLAIM);
      if (answers) {
        System.arraycopy(packet.bytes, 0, claim, 0, claim.length);
        claimMicros = clock.micros;
      } else if (Frame.is(packet, Rota.GRANT)) {
        closestGrantsMicros = Math.min(closestGrantsMicros, clock.micros - grantMicros);
        grantMicros = clock.micros;
        grants++;
      }
      packets += Frame.is(packet, Frame.DATA) ? 1 : 0;
      return OK;
    }

    @Override
    public int receive(Packet packet, long deadlineMicros) {
      if (claims && packet.spreadingFactor != ANY_SPREADING_FACTOR) {
        clock.micros += rota.claimAirtimeMicros();
        Frame.start(packet, Rota.CLAIM, 1, (int) (clock.utcMillis() / (SLOT_MICROS / 1000)));
        Rota.put(packet, Rota.CLAIM_AT, (short) 5);
        packet.length = Rota.CLAIM_BYTES;
        return OK;
      }
      if (!answers) {
        clock.sleepUntil(deadlineMicros);
        return NOTHING;
      }
      answers = false;
      clock.micros += rota.grantAirtimeMicros() + lateMicros;
      System.arraycopy(claim, 0, packet.bytes, 0, claim.length);
      packet.bytes[0] = (byte) Rota.GRANT;
      packet.length = Rota.GRANT_BYTES;
      if (wrongByte >= 0) {
        packet.bytes[wrongByte] ^= 2;
      }
      return OK;
    }

    @Override
    public boolean sleep() {
      return true;
    }
  }
}
