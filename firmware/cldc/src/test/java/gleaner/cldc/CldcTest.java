package gleaner.cldc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import proguard.Configuration;
import proguard.ConfigurationParser;
import proguard.ProGuard;

class CldcTest {
  private static final Path JAR = Path.of("target/gleaner-cldc.jar");
  private static final int JAVA_1_1 = 45;

  @TempDir Path folder;

  @Test
  void everyClassIsOldEnoughAndPassesTheVerifier() throws Exception {
    try (ZipFile jar = new ZipFile(JAR.toFile());
        URLClassLoader loader = new URLClassLoader(new URL[] {JAR.toUri().toURL()}, null)) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names).contains("gleaner/core/Decider.class", "gleaner/node/Node.class");
      for (String name : names) {
        byte[] bytes = jar.getInputStream(jar.getEntry(name)).readAllBytes();
        assertThat(ByteBuffer.wrap(bytes).getShort(6)).as(name).isEqualTo((short) JAVA_1_1);
        Class.forName(name.replace(".class", "").replace('/', '.'), true, loader);
      }
    }
  }

  @Test
  void codeWithinTheApiPasses() throws Exception {
    check("new java.util.Vector().size() + Math.sqrt(x)");
    assertThat(folder.resolve("out.jar")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new java.util.zip.CRC32().getValue()", // a class that CLDC lacks
        "Math.log(x)", // a method that it lacks, of a class that it has
        "System.in.hashCode()", // a field
        "(\"a\" + x).length()" // a class that only the compiler names
      })
  void codeOutsideTheApiFails(String expression) {
    assertThatThrownBy(() -> check(expression))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("correct the above warnings");
  }

  private void check(String expression) throws Exception {
    Path source = folder.resolve("Probe.java");
    Files.writeString(source, "class Probe { double f(int x) { return " + expression + "; } }");
    String classes = folder.resolve("classes").toString();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "--release", "8", "-nowarn", "-d", classes, source.toString());
    assertThat(status).isZero();

    Properties properties = new Properties();
    properties.put("cldc.api", Path.of("target/api/cldcapi11.jar").toAbsolutePath().toString());
    String[] options = {
      "@cldc.pro", "-injars '" + classes + "'", "-outjars '" + folder.resolve("out.jar") + "'"
    };
    Configuration configuration = new Configuration();
    try (ConfigurationParser parser = new ConfigurationParser(options, properties)) {
      parser.parse(configuration);
    }
    new ProGuard(configuration).execute();
  }
}
