package gleaner.core;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class Crc32Test {
  @Test
  void givesTheStandardCheckValueAtAnOffset() {
    byte[] bytes = "..123456789....".getBytes(US_ASCII);
    assertThat(Crc32.verify(bytes, (short) 2, (short) 9)).isFalse();
    Crc32.seal(bytes, (short) 2, (short) 9);
    assertThat(ByteBuffer.wrap(bytes).getInt(11)).isEqualTo(0xCBF43926);
    assertThat(Crc32.verify(bytes, (short) 2, (short) 9)).isTrue();
  }
}
