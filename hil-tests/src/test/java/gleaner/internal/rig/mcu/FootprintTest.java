package gleaner.internal.rig.mcu;

import static org.assertj.core.api.Assertions.assertThat;

import gleaner.internal.table.TableImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FootprintTest {
  /** Prints the figures of docs/targets.md. Instructions are counted, so they do not vary. */
  @Test
  void bothImagesKeepTheirBudgetsWithSixteenActions(@TempDir Path folder) throws IOException {
    String board = Files.readString(Tools.HOME.resolve("boards/pi-ads1115/board.toml"));
    Files.writeString(
        folder.resolve("board.toml"),
        board.replace("[7, 8, 9]", "[7, 8, 9, 10, 11]").replace("24, 25]", "24, 25, 27]"));
    Path examples = Tools.HOME.resolve("examples");
    String example =
        Files.readString(examples.resolve("solar-lora.toml"))
            .replace("\"logs/", "\"" + examples + "/logs/");
    Path scenario =
        Files.writeString(folder.resolve("node.toml"), example.replace("pi-ads1115", "board.toml"));
    Tools.gleaner("generate", scenario, "-o", folder, "--no-report");
    TableImage table = TableImage.read(folder.resolve("table.bin"));
    assertThat(table.table().actions()).isEqualTo((short) 16);

    Footprint c = Footprint.ofC(table);
    Footprint java = Footprint.ofJava(table);
    System.out.println(c.text() + "\n" + java.text());
    assertThat(c.flashBytes()).isBetween(1000, 2048);
    assertThat(c.ramBytes()).isBetween(50, 128);
    assertThat(c.meanInstructions()).isBetween(500, 1500);
    assertThat(c.mostInstructions()).isBetween(c.meanInstructions(), 1700);
    assertThat(java.flashBytes()).isBetween(c.flashBytes(), 48 * 1024);
    assertThat(java.ramBytes()).isBetween(c.ramBytes(), 16 * 1024);
  }
}
