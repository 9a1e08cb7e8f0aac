package gleaner.node.update;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Replays the inputs that bin/fuzz kept, which are one to a line in hex. */
class CorpusTest {
  @Test
  void tablesAreRefusedOrDecideSafely() throws IOException {
    assertThat(corpus("TableFuzz").map(TableFuzz::run)).contains(true, false);
  }

  @Test
  void dialoguesLeaveTheNodeOnASoundTable() throws IOException {
    assertThat(corpus("ProtocolFuzz").map(ProtocolFuzz::run)).contains(true, false);
  }

  private static Stream<byte[]> corpus(String target) throws IOException {
    try (InputStream in = CorpusTest.class.getResourceAsStream("/corpus/" + target + ".hex")) {
      return new String(in.readAllBytes(), US_ASCII).lines().map(HexFormat.of()::parseHex);
    }
  }
}
