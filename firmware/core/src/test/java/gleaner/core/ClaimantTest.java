package gleaner.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimantTest {
  private static final short FIRST = 1;

  private static Table open(byte[] image) {
    Table table = new Table();
    assertEquals(Table.OK, table.open(image, (short) image.length));
    return table;
  }

  private static Claimant claimant(byte[] alone, byte[] section) {
    Claimant claimant = new Claimant(open(SharedImages.share(alone, section, 100)));
    claimant.seek(FIRST, FIRST);
    return claimant;
  }

  private static Claimant flat(int rule, int price, int weight) {
    return claimant(Images.flat(0, price), SharedImages.section(rule, 0, 2, 1, 0, weight));
  }

  private static double quantity(double level) {
    return Math.pow(10, level / 1000);
  }

  @Test
  void bidsThePayoffLessThePricesOnLinksWeakAndStrong() {
    for (int price = -9000; price <= 6000; price += 500) {
      Claimant claimant = flat(Format.BIDDING, price, Format.FREE);
      for (int snr = price + 30; snr < price + 3000; snr += 77) {
        int spend = claimant.action((short) 100, (short) snr, (short) 0);
        double payoff = Math.log1p(spend * quantity(snr));
        double bid = quantity(claimant.claim((short) 100, (short) snr) - Claimant.ZERO_LEVEL);
        assertThat(bid)
            .as("price %d, SNR %d", price, snr)
            .isCloseTo(payoff - spend * Math.log1p(quantity(price)), within(0.015 * payoff));
      }
    }
  }

  @Test
  void bidsAMenusSurplusInTheCommonPayoff() {
    ByteBuffer out = Images.header(Format.MENU | Format.WIDE_SCORES, 1, 100, 0, 1, 1, 1, 0);
    out.putShort((short) 5).putShort((short) 1000).putShort((short) 0).putShort((short) 11000);
    out.putShort((short) 12).putShort((short) 366).put(new byte[] {1, 1});
    byte[] alone = Images.finish(out.putShort((short) 2000).put(new byte[] {1, 0, 0, 0}));
    // The surplus is 11,000 - 1,000 points, and a point is a ten-thousandth of the payoff.
    assertThat((int) menuClaim(alone, 50, Format.FREE)).isCloseTo(Claimant.ZERO_LEVEL, within(2));
    assertThat(menuClaim(alone, 4, Format.FREE)).as("unaffordable").isEqualTo(Claimant.QUIET);
    assertThat(menuClaim(alone, 50, 1990)).isPositive();
    assertThat(menuClaim(alone, 50, 2010)).as("a claim too dear").isEqualTo(Claimant.QUIET);
  }

  private static short menuClaim(byte[] alone, int battery, int weight) {
    return claimant(alone, SharedImages.section(Format.BIDDING, 0, 2, 1, -4000, weight))
        .claim((short) battery, (short) 0);
  }

  @Test
  void claimsTheChannelUnderPolicyS() {
    Claimant claimant = flat(Format.DECOUPLED, 0, Format.FREE);
    assertThat(claimant.claim((short) 50, (short) 777)).isEqualTo((short) 16977);
    assertThat(claimant.claim((short) 50, (short) 0)).isEqualTo(Claimant.QUIET);
    assertThat(claimant.claim((short) 10, (short) 777)).as("the reserve").isZero();
  }

  @Test
  void staysQuietUnlessTheSurplusPaysForTheClaim() {
    // A unit is worth ln 2, and the second view's 100 - 259 is the level of as much again. So the
    // gain must exceed 3, or 4.77 dB.
    Claimant claimant =
        claimant(Images.flat(0, 0), SharedImages.section(Format.BIDDING, 0, 2, 2, 0, -259));
    assertThat(claimant.claim((short) 50, (short) 470)).isEqualTo(Claimant.QUIET);
    assertThat(claimant.claim((short) 50, (short) 485)).isPositive();
  }

  @Test
  void reportsToAJointTableWheneverThatIsFree() {
    assertThat(flat(Format.JOINT, 0, Format.FREE).claim((short) 0, (short) -5)).isOne();
    assertThat(flat(Format.JOINT, 0, 0).claim((short) 0, (short) -5)).isZero();
  }

  @Test
  void claimsOnlyWhatTheDeciderWouldSendOnAnyImage() {
    Random random = new Random(6);
    int claims = 0;
    for (int i = 0; i < 1500; i++) {
      Table table = open(SharedImages.random(random, 4000));
      Claimant claimant = new Claimant(table);
      for (int j = 0; j < 40; j++) {
        short slot = (short) random.nextInt();
        short battery = (short) (j % 4 == 0 ? random.nextInt() : random.nextInt(table.capacity()));
        short snr = (short) (random.nextInt() >> 16 + j % 4);
        claimant.seek((short) 200, slot);
        short claim = claimant.claim(battery, snr);
        short action = new Decider(table).decide((short) 200, slot, battery, snr);
        assertTrue(claim >= 0 && (claim <= 1 || action > 0), "image " + i);
        assertEquals(action, claimant.action(battery, snr, (short) 0));
        short view = (short) random.nextInt();
        action = claimant.action(battery, snr, view);
        assertTrue(action == 0 || claimant.bid(battery, snr, view, action) > 1, "image " + i);
        claims += claim > 1 ? 1 : 0;
      }
    }
    assertThat(claims).isGreaterThan(5000);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no rule, 0, 0, 1, 0, 0, 5",
    "an unknown rule, 4, 0, 1, 0, 0, 5",
    "a node outside its network, 2, 2, 1, 0, 0, 5",
    "no views, 2, 0, 0, 0, 0, 5",
    "a point out of range, 2, 0, 1, 12001, 0, 5",
    "a weight out of range, 2, 0, 1, 0, -12001, 5",
    "an edge above the capacity, 2, 0, 1, 0, 0, 101"
  })
  void refusesASectionWith(
      String fault, int rule, int node, int views, int point, int weight, int edge) {
    byte[] section = SharedImages.section(rule, node, 2, views, point, weight, edge);
    byte[] image = SharedImages.share(Images.flat(0, 0), section, 0);
    assertThat(Table.check(image, (short) image.length)).isEqualTo(Table.MALFORMED);
  }

  @Test
  void grantsTheLargestClaimAndATieToTheFirst() {
    Grantor grantor = new Grantor((short) 3, new Claimant[0]);
    grantor.hear((short) 2, (short) 900, FIRST, FIRST);
    grantor.hear((short) 1, (short) 900, FIRST, FIRST);
    grantor.hear((short) 0, (short) 899, FIRST, FIRST);
    grantor.hear((short) 3, (short) 999, FIRST, FIRST);
    assertThat(grantor.grant(FIRST, FIRST)).isOne();
    assertThat(grantor.action()).isZero();
    grantor.clear();
    assertThat(grantor.grant(FIRST, FIRST)).isEqualTo(Grantor.NOBODY);
  }

  /** Each node's price level is 0 while the other holds 50 quanta or more, and else 100. */
  private static Grantor jointPair() {
    return jointPair(Images.flat(0, 0));
  }

  private static Grantor jointPair(byte[] alone) {
    Claimant[] parts = new Claimant[2];
    for (int node = 0; node < 2; node++) {
      byte[] section = SharedImages.section(Format.JOINT, node, 2, 2, 0, Format.FREE, 50);
      parts[node] = claimant(alone, section);
    }
    return new Grantor((short) 2, parts);
  }

  private static short grant(Grantor grantor, int first, int second) {
    grantor.clear();
    grantor.hear((short) 0, FIRST, (short) first, (short) 50);
    grantor.hear((short) 1, FIRST, (short) second, (short) 50);
    return grantor.grant(FIRST, FIRST);
  }

  @Test
  void pricesEachNodeByTheOthersBatteryUnderAJointTable() {
    Grantor grantor = jointPair();
    assertThat(grant(grantor, 49, 49)).isEqualTo(Grantor.NOBODY);
    assertThat(grant(grantor, 49, 50)).isZero();
    assertThat(grant(grantor, 50, 49)).isOne();
    assertThat(grantor.action()).isOne();
  }

  @Test
  void grantsByThePricesOfTheDayAndSlotUnderAJointTable() {
    Grantor grantor = jointPair(Images.twoSeasons(Format.REPEATS));
    grantor.hear((short) 0, FIRST, (short) 100, (short) 0);
    grantor.hear((short) 1, FIRST, (short) 20, (short) 1005);
    assertThat(grantor.grant((short) 100, (short) 3)).isOne();
    assertThat(grantor.grant((short) 100, (short) 11)).isEqualTo(Grantor.NOBODY);
    assertThat(grantor.grant((short) 101, (short) 3)).isEqualTo(Grantor.NOBODY);
  }

  @Test
  void aViewIsTheOtherNodesCellsAsDigits() {
    Claimant[] parts = new Claimant[3];
    for (int node = 0; node < 3; node++) {
      byte[] section = SharedImages.section(Format.JOINT, node, 3, 9, 0, Format.FREE, 30, 60);
      Table table = open(SharedImages.share(Images.flat(0, 0), section, 0));
      assertThat(new int[] {table.node(), table.nodes()}).containsExactly(node, 3);
      parts[node] = new Claimant(table);
    }
    Grantor grantor = new Grantor((short) 3, parts);
    grantor.hear((short) 0, FIRST, (short) 59, (short) 50);
    grantor.hear((short) 1, FIRST, (short) 60, (short) 90);
    grantor.hear((short) 2, Claimant.QUIET, (short) 100, (short) 99);
    assertThat(
            new int[] {grantor.view((short) 0), grantor.view((short) 1), grantor.view((short) 2)})
        .as("of the cells 1, 0 and 2")
        .containsExactly(2, 5, 3);
    assertThat(grantor.grant(FIRST, FIRST)).isOne();
  }

  @Test
  void pricesEachUnitOfABidAtItsOwnBattery() {
    ByteBuffer out = Images.header(0, 1, 2, 0, 2, 1, 1, 0);
    out.putShort((short) 14).putShort((short) 366).put(new byte[] {1, 2}).putShort((short) -1000);
    byte[] alone = Images.finish(out.put(new byte[] {10, 0, 1, 2, 70, 0}));
    Claimant claimant =
        claimant(alone, SharedImages.section(Format.BIDDING, 0, 2, 1, 0, Format.FREE));
    assertThat(quantity(claimant.claim((short) 2, (short) 1000) - Claimant.ZERO_LEVEL))
        .isCloseTo(
            Math.log(21) - Math.log1p(quantity(-1000)) - Math.log1p(quantity(-300)), within(0.03));
  }

  @Test
  void allocatesNothing() {
    Grantor grantor = jointPair();
    Claimant claimant = flat(Format.BIDDING, -1000, -500);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 50_000; i++) {
        grant(grantor, i % 101, claimant.claim((short) (i % 101), (short) (i % 999)) % 101);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
