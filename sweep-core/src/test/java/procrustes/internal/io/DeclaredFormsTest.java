package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.internal.io.Tables.POINTS;
import static procrustes.internal.io.Tables.SHUFFLED;
import static procrustes.internal.io.Tables.SITES;
import static procrustes.internal.io.Tables.TURNED;
import static procrustes.internal.io.Tables.fitsExactly;
import static procrustes.internal.io.Tables.led;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.testing.Programs;

/** What a file or an option declares is read as it says. In the texts, ~ ends a line. */
class DeclaredFormsTest {
  private final Tables files = new Tables();

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      extended-xyz       | --center --rotation              | 0
      tps-single         | --center --scale                 | 2.7581061
      pts                | --center --scale                 | 2.7581061
      fcsv-node-ids      | --center --rotation              | 0.0649173682
      empty-label-column | --center                         | 0
      na-weight0         | --center --scale --weights w.csv | 2.709691673
      pad-a-narrow       | --center --scale --pad           | 0.6620223165
      pad-b-narrow       | --center --scale --pad           | 0.5661829995
      """)
  void givesTheRightValueAtOnce(String folder, String flags, double rmsd) {
    assertThat(files.runFolder(folder, flags.split(" ")).fit().rmsd())
        .isCloseTo(rmsd, offset(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2~Properties=\"id:I:1:pos:R:3:Z:I:1\" energy=-3~1 1.5 2 3 8~2 4 5.5 6 1",
        "2~pbc=\"T T T\" properties=forces:R:3:species:S:1:pos:R:3~0 0 1 O 1.5 2 3~0 1 0 H 4 5.5 6",
        "LM3=2~1,5 2 3~4 5,5 6~CURVES=1~POINTS=2~0 0 0~1 1 1~ID=skull~",
        "version: 1~n_points: 2~{~1.5 2 3~4 5.5 6~}",
        "# Markups fiducial file version = 4.11~# columns = label,z,y,x,desc~\"a, left\",3,2,1.5,~b,6,5.5,4,tip",
        "x,y,z,remarks~1.5,2,3,~4,5.5,6,",
        "#x y z~1.5 2 3~4 5.5 6"
      })
  void oneMatrixInManyFormats(String text) {
    assertThat(Reading.of("points", text.replace('~', '\n')).rows())
        .isDeepEqualTo(Reading.literal("1.5 2 3; 4 5.5 6"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LM=3~1 2~3 4                            | ends after 2 of 3 landmarks
      LM=1~1 2~3 4                            | more follows the 1 landmarks
      LM=1~1 2 3                              | has 3 cells
      LM=0~ID=none                            | there are no landmarks
      LM=1~1 2~ID=a~LM=1~3 4                  | consensus
      version: 1~n_points: 1~{~1 2~3 4~}      | expected '}'
      1~Properties=species:S:1:v:R:3~H 1 2 3  | has no pos
      item,F1,F2~a,12%,0.5~b,0.1,0.2~c,0.3,0.4 | :2: column 2: '12%'
      """)
  void faultsAreNamed(String text, String cause) {
    assertThatThrownBy(() -> Reading.of("points", text.replace('~', '\n')))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"accounting, a.csv:2: column 2: '(0.13)'", "pad-a-narrow, use --pad"})
  void refusalsSayWhatToDo(String folder, String cause) {
    assertThatThrownBy(() -> files.runFolder(folder)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "gro, a.gro, GROMACS, 8, 3",
    "gro-velocities, a.gro, GROMACS, 3, 3",
    "ordination, a.txt, scikit-bio, 5, 2",
    "ordination-species, a.txt, scikit-bio, 4, 3"
  })
  void aConversionWorksAsTyped(
      String name, String file, String format, int rows, int columns, @TempDir Path folder)
      throws Exception {
    Path copy = Files.copy(Path.of("src/test/resources/tables", name, file), folder.resolve(file));
    String refusal =
        catchThrowable(() -> Reading.of(copy.toString(), FileSource.LOCAL)).getMessage();
    assertThat(refusal).contains(format);
    Programs.run(List.of("sh", "-c", refusal.substring(refusal.indexOf("awk"))));
    assertThat(
            Reading.of(refusal.substring(refusal.lastIndexOf("> ") + 2), FileSource.LOCAL).rows())
        .hasDimensions(rows, columns);
  }

  @Test
  void anArchiveFromAPipeIsReadAndChecked() throws IOException {
    byte[] archive = Files.readAllBytes(Path.of("src/test/resources/tables/streamed.npz"));
    assertThat(Reading.of("s.npz:B", archive).rows()).hasDimensions(8, 3);
    archive[200] ^= 1;
    assertThatThrownBy(() -> Reading.of("s.npz:A", archive)).hasMessageContaining("damaged");
  }

  @Test
  void aCompressedArchiveFromAPipeIsRead() throws IOException {
    byte[] numbers =
        ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN).putDouble(3).putDouble(4).array();
    ByteArrayOutputStream pipe = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(pipe)) {
      for (String name : List.of("A.npy", "B.npy")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(BinaryFiles.npy("<f8", "False", "1, 2", numbers));
      }
    }
    assertThat(Reading.of("s.npz:B", pipe.toByteArray()).rows())
        .isDeepEqualTo(new double[][] {{3, 4}});
  }

  @Test
  void aCornerAtMinusOneIsNotMissing() {
    assertThat(Reading.of("s.tps", "LM=3\n-1 -1\n1 -1\n0 1\n").rows()).hasDimensions(3, 2);
  }

  @Test
  void rowsAreLeftOutByLabelNumberOrWeight() {
    String b = led("cedar ash fir birch elm", SHUFFLED.replace("3.5,-0.5", ",NaN"));
    fitsExactly(files.run(SITES, b, "--drop", "fir"), 4, 2);
    fitsExactly(files.run(SITES, b, "--drop", "fir", "--drop", "ash"), 3, 2);
    fitsExactly(files.run(SITES, b, "--drop", "a=5,b=3"), 4, 2);
    fitsExactly(files.run(POINTS + "~9,9~8,8", TURNED, "--drop", "a=6-7"), 5, 2);
    fitsExactly(files.run(SITES, b, "--weights", files.write("w", "1~2~3~4~0")), 5, 2);
    fitsExactly(
        files.run(SITES, b, "--weights", files.write("w", "1~2~3~4~5"), "--drop", "fir"), 4, 2);
    assertThat(files.refusal(SITES, b, "--weights", files.write("w", "0~2~3~4~5")))
        .contains("b.txt:3", "use --drop fir");
    assertThat(files.refusal(SITES, b, "--drop", "oak")).contains("no row 'oak'");
    assertThat(files.refusal(POINTS, TURNED, "--drop", "1-5")).contains("leaves no row");
  }

  @Test
  void aNumberIsALabelWhereEitherFileHasIt() {
    String a = "id,x,y~" + led("5 4 3 2 1", POINTS);
    String b = "id,x,y~" + led("5 4 3 2", TURNED.replace("~3.5,-0.5", ""));
    fitsExactly(files.run(a, b, "--drop", "1"), 4, 2);
  }

  @Test
  void anyColumnsCanPairTheRows() {
    String a = "g,n,x,y~" + led("1,1 1,2 2,1 2,2 2,3", POINTS);
    String b = "h,k,x,y~" + led("2,1 1,1 2,3 1,2 2,2", SHUFFLED);
    fitsExactly(files.run(a, b, "--match", "a=g,n,b=1,2"), 5, 2);
    assertThat(files.refusal(a, b, "--match", "1")).contains("is repeated");
    assertThat(files.refusal(a, b, "--match", "lables")).contains("no column 'lables'");
  }
}
