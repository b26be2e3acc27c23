package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.io.source.Encodings;

class TextFilesTest {
  private static final String SAVED = "a: 1\r\nsize: 100×50\rname: é\n";
  private static final String READ = "a: 1\nsize: 100×50\nname: é\n";

  private final List<String> notices = new ArrayList<>();

  private String read(byte[] bytes) {
    return TextFiles.read("s.yaml", Reading.holding(bytes), 200, notices::add);
  }

  private String readLocal(Object location) {
    return TextFiles.read(location.toString(), FileSource.LOCAL, 200, notices::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutItsMark(String name) {
    Charset charset = Charset.forName(name);

    assertThat(read(SAVED.getBytes(charset))).isEqualTo(READ);
    assertThat(read(("\uFEFF" + SAVED).getBytes(charset))).isEqualTo(READ);
    assertThat(notices).isEmpty();
  }

  @Test
  void aLegacyCodePageIsGuessedAloud() {
    assertThat(read(SAVED.getBytes(Encodings.LEGACY))).isEqualTo(READ);
    assertThat(notices).singleElement().asString().startsWith("s.yaml:2: not UTF-8");
  }

  @Test
  void aLegacyLetterMayBeTheLastByte() {
    assertThat(read("name: café".getBytes(Encodings.LEGACY))).isEqualTo("name: café");
  }

  @Test
  void refusesWhatIsBrokenBinaryOrTooLong() {
    byte[] wide = SAVED.getBytes(UTF_16);

    assertThatThrownBy(() -> read(Arrays.copyOf(wide, wide.length - 1)))
        .hasMessageStartingWith("s.yaml:3: not valid UTF-16BE");
    assertThatThrownBy(() -> read(new byte[9])).hasMessage("s.yaml: not a text file");
    assertThatThrownBy(() -> read(new byte[201])).hasMessageContaining("limit of 200 bytes");
  }

  @Test
  void localFilesAreFoundByPathOrUri(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("my data.txt"), "text");
    String spec = folder.resolve("conf/s.yaml").toString();

    assertThat(FileSource.LOCAL.resolve(spec, "../my data.txt")).isEqualTo(file.toString());
    assertThat(FileSource.LOCAL.resolve(spec, file.toUri().toString())).isEqualTo(file.toString());
    assertThat(readLocal(file.toUri())).isEqualTo("text");
    assertThatThrownBy(() -> readLocal(spec)).hasMessage(spec + ": no such file");
    assertThatThrownBy(() -> readLocal(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> readLocal("hdfs:///s.yaml")).hasMessageContaining("only local files");
  }
}
