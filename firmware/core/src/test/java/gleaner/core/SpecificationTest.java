package gleaner.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gleaner.core.Specification.Question;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpecificationTest {
  @Test
  void theCoreDecidesAndBidsAsTheFormatSays() {
    Random random = new Random(7);
    Table table = new Table();
    Claimant claimant = new Claimant(table);
    int bids = 0;
    for (int i = 0; i < 1500; i++) {
      byte[] image = i % 2 == 0 ? Images.random(random, 4000) : SharedImages.random(random, 4000);
      assertEquals(Table.OK, table.open(image, (short) image.length));
      assertEquals(i % 2 == 1, table.isShared());
      Specification specification = new Specification(image);
      for (int j = 0; j < 40; j++) {
        short battery = (short) random.nextInt(table.capacity() + 1);
        short snr = (short) (random.nextInt() >> 16 + j % 5);
        short view = (short) random.nextInt(specification.views());
        Question question =
            new Question(
                1 + random.nextInt(366), random.nextInt(table.slots()), battery, snr, view);
        claimant.seek((short) question.day(), (short) (question.slot() + 1));
        short action = claimant.action(battery, snr, view);
        assertEquals(specification.action(question), action, "image " + i + ", " + question);
        if (action > 0 && table.hasMenu() && table.isShared()) {
          assertEquals(specification.menuBid(question), claimant.bid(battery, snr, view, action));
          bids++;
        }
      }
    }
    assertThat(bids).isGreaterThan(2000);
  }
}
