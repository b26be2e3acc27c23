package procrustes.internal.io.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static procrustes.internal.io.Tables.CYCLED;
import static procrustes.internal.io.Tables.POINTS;
import static procrustes.internal.io.Tables.SHUFFLED;
import static procrustes.internal.io.Tables.SITES;
import static procrustes.internal.io.Tables.SPECTRA;
import static procrustes.internal.io.Tables.TURNED;
import static procrustes.internal.io.Tables.WATER;
import static procrustes.internal.io.Tables.advice;
import static procrustes.internal.io.Tables.fitsExactly;
import static procrustes.internal.io.Tables.led;
import static procrustes.internal.io.Tables.vectors;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.Tables;

/** Pairs of tables as users have them. In their text, ~ ends a line. */
class TableEvidenceTest {
  private static final String BY_LABEL = "matched the rows by label";
  private static final String SHUFFLED_AGAIN = "-2.5,-2.5~-1.5,4.5~3.5,-0.5~-0.5,1.5~-5.5,3.5";

  private final Tables files = new Tables();

  static Stream<Arguments> labels() {
    return Stream.of(
        arguments(
            "labels in another order",
            SITES,
            "site,x,y~" + led("cedar ash fir birch elm", SHUFFLED),
            5,
            2,
            BY_LABEL),
        arguments(
            "ids in another order",
            "id,x,y~" + led("7 12 30 41 5", POINTS),
            "ID,u,v~" + led("030 007 005 012 041", SHUFFLED),
            5,
            2,
            BY_LABEL),
        arguments(
            "labels beside an index",
            ",site,x,y~" + led("0 1 2 3 4", SITES.substring(9)),
            ",site,x,y~" + led("0 1 2 3 4", led("Cedar Ash Fir Birch Elm", SHUFFLED)),
            5,
            2,
            BY_LABEL),
        arguments(
            "labels of two columns",
            led("A A B B B", led("N CA N CA O", POINTS)),
            led("B A B A B", led("N N O CA CA", SHUFFLED)),
            5,
            2,
            BY_LABEL),
        arguments(
            "unrelated labels",
            SITES,
            led("v w x y z", TURNED),
            5,
            2,
            "paired the rows by position"),
        arguments(
            "R's index and that of pandas",
            ",x,y~" + led("0 1 2 3 4", POINTS),
            ",x,y~" + led("1 2 3 4 5", TURNED),
            5,
            2,
            "row labels"));
  }

  static Stream<Arguments> headersOfNumbers() {
    return Stream.of(
        arguments(
            "wavelengths",
            "450,550,650~" + SPECTRA,
            "450,550,650~" + CYCLED,
            6,
            3,
            "A is 6x3, the columns '450' to '650'"),
        arguments(
            "labelled wavelengths",
            "sample,450,550,650~" + led("a b c d e f", SPECTRA),
            "450,550,650~" + CYCLED,
            6,
            3,
            "header"),
        arguments(
            "years in one file", "2019,2020,2021~" + SPECTRA, CYCLED, 6, 3, "skipped the header"),
        arguments(
            "wavelengths from pandas",
            ",450,550,700~" + led("0 1 2 3 4 5", SPECTRA),
            CYCLED,
            6,
            3,
            "skipped the header"));
  }

  static Stream<Arguments> columnsThatAreNotData() {
    return Stream.of(
        arguments(
            "residues",
            "resid,x,y~" + led("17 18 19 20 21", POINTS),
            "resid,x,y~" + led("117 118 119 120 121", TURNED),
            5,
            2,
            "took the column 'resid' for row labels"),
        arguments(
            "frames and times",
            "frame,time,x,y~" + led("0 10 20 30 40", led("0.0 0.4 0.8 1.2 1.6", POINTS)),
            "x,y~" + TURNED,
            5,
            2,
            "'time' for row labels"),
        arguments(
            "one frame of a trajectory",
            "frame,id,x,y~" + led("7 7 7 7 7", led("7 12 30 41 5", POINTS)),
            "frame,id,x,y~" + led("8 8 8 8 8", led("30 7 5 12 41", SHUFFLED)),
            5,
            2,
            "'frame' for row labels"),
        arguments(
            "one instant",
            "time,u,v~" + led("0.25 0.25 0.25 0.25 0.25", POINTS),
            "time,u,v~" + led("0.75 0.75 0.75 0.75 0.75", TURNED),
            5,
            2,
            "'time' for row labels"),
        arguments(
            "landmarks that repeat",
            "specimen,landmark,pos_x,pos_y~" + led("1 1 1 2 2", led("1 2 3 1 2", POINTS)),
            "specimen,landmark,pos_x,pos_y~" + led("2 1 2 1 1", led("1 2 2 1 3", SHUFFLED_AGAIN)),
            5,
            2,
            BY_LABEL),
        arguments(
            "an id in one file",
            "id,x,y~" + led("1 2 3 4 5", POINTS),
            "x,y~" + TURNED,
            5,
            2,
            "B is 5x2, the columns 'x' to 'y'"),
        arguments(
            "a count without a name",
            led("1 2 3 4 5", POINTS),
            led("3 1 5 2 4", SHUFFLED),
            5,
            2,
            BY_LABEL),
        arguments(
            "the same gaps",
            "x,y~1.5,0.5~,~3.5,5.5~-2.5,2.5",
            "x,y~-0.5,1.5~,~-5.5,3.5~-2.5,-2.5",
            3,
            2,
            "blank row"));
  }

  static Stream<Arguments> wordsAndAtoms() {
    String punctuation = vectors("the , . \" in cat", SPECTRA);
    String numberWords = vectors("the nan null infinity in cat", SPECTRA);
    return Stream.of(
        arguments(
            "tokens with #",
            vectors("the #tag and to in cat", SPECTRA),
            vectors("le mot et a #dans chat", CYCLED),
            6,
            3,
            "as data"),
        arguments(
            "a label with % in CSV", "w,x,y~" + led("a %b c d e", POINTS), TURNED, 5, 2, "as data"),
        arguments(
            "a point taken out",
            "w,x,y~#z,9,9~" + led("a b c d e", POINTS),
            TURNED,
            5,
            2,
            "as comments"),
        arguments(
            "word2vec",
            "6 3~" + vectors("the of and to in cat", SPECTRA),
            "6 3~" + vectors("the of and to in cat", CYCLED),
            6,
            3,
            "A is 6x3"),
        arguments("punctuation", punctuation, punctuation, 6, 3, "A is 6x3"),
        arguments("words like numbers", numberWords, numberWords, 6, 3, "A is 6x3"),
        arguments(
            "any token",
            "6 3~" + vectors("# 1999 </s> % ; 0.5", SPECTRA),
            vectors("a b c d . e", CYCLED).replace("~. ", "~. . . "),
            6,
            3,
            "A is 6x3"),
        arguments("XYZ", WATER, WATER, 3, 3, "the columns 'x' to 'z'"),
        arguments(
            "XYZ without a comment",
            WATER,
            "3~~O 0.117 0 0~H -0.469 0 0.757~H -0.469 0 -0.757~",
            3,
            3,
            "B is 3x3"),
        arguments(
            "text last",
            "x,y,species~" + POINTS.replace("~", ",s~") + ",s",
            TURNED,
            5,
            2,
            "skipped the text in column 3 'species'"),
        arguments(
            "text between",
            "1.5;a b;0.5~4.5;c;1.5~3.5;;5.5~-2.5;d;2.5~-0.5;NA;-3.5",
            TURNED,
            5,
            2,
            "text in column 2"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"labels", "headersOfNumbers", "columnsThatAreNotData", "wordsAndAtoms"})
  void needsNoOption(String kind, String a, String b, int p, int m, String notice) {
    assertThat(fitsExactly(files.run(a, b), p, m).notices()).contains(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,1,2,3~1,0,1,2~2,1,0,1~3,2,1,0                      | 0,1~1,0~2,2~3,1                        | 4 | 4
      1,2,3~4,5,6~7,8,10~2,0,1                             | 1,2,3~6,5,4~0,1,0~2,2,9                | 4 | 3
      1,4~2,7~3,1~4,9~5,2~6,6                              | 1,-4~2,-7~3,-1~4,-9~5,-2~6,-6          | 6 | 2
      0,0~1.5,0.5~4.5,1.5~3.5,5.5                          | 0,0~-0.5,1.5~-1.5,4.5~-5.5,3.5         | 4 | 2
      103.7,-250.1~1.5,0.5~4.5,1.5~3.5,5.5                 | 250.1,103.7~-0.5,1.5~-1.5,4.5~-5.5,3.5 | 4 | 2
      x,y~1,0.5~2,1.5~3,5.5~4,2.5~5,0.1                    | x,y~.5,1~1.5,2~5.5,3~2.5,4~.1,5        | 5 | 2
      time,cost~3.2,1.5~1.1,0.7~4.5,2.2~2.7,0.1            | time,cost~1,2~3,1.5~0.2,7~2,2.5        | 4 | 2
      x,y,depth~1,0.5,3.1~2,1.5,0.2~0,5,1.7                | x,y,depth~.5,1,3.1~1.5,2,0.2~5,0,1.7   | 3 | 3
      w,x,y,z~.1,.7,.7,.1~.5,.5,.5,.5~.8,0,.6,0            | w,x,y,z~.7,.1,.1,.7~0,1,0,0~.6,0,0,.8  | 3 | 4
      x,y,z~1.5,2,0~3,0.5,0~2,2.5,0~7,1,0                  | x,y,z~2,1.5,0~.5,3,0~2.5,2,0~1,7,0     | 4 | 3
      0,0.5~10,1.5~20,5.5~30,2.5                           | 0.5,0~7.5,8.1~2.2,19.3~9.4,28.8        | 4 | 2
      """)
  void plainTablesAreReadWhole(String a, String b, int p, int m) {
    assertThat(files.run(a, b).shape()).startsWith(p, m);
  }

  @Test
  void anOptionForOneFileLeavesTheOtherAlone() {
    String withId = "id,x,y~" + led("1 2 3 4 5", POINTS);
    String withoutId = "x,y~" + TURNED;

    fitsExactly(files.run(withId, withoutId, "--row-labels", "a=yes"), 5, 2);
    String refusal = files.refusal(withId, withoutId, "--row-labels", "yes");
    assertThat(refusal).contains("b.txt", "--row-labels a=yes");
    fitsExactly(files.run(withId, withoutId, advice(refusal)), 5, 2);
    fitsExactly(files.run("7,9~" + POINTS, TURNED, "--header", "yes", "--header", "b=no"), 5, 2);
    fitsExactly(
        files.run(led("9 4 6 2 3", POINTS), led("9 4 6 2 3", TURNED), "--row-labels", "yes"), 5, 2);
  }

  @Test
  void thePairingCanBeChosen() {
    String shuffled = "site,x,y~" + led("cedar ash fir birch elm", SHUFFLED);

    assertThat(files.run(SITES, shuffled, "--match", "position").objective())
        .isCloseTo(57.8, offset(0.05));
    assertThat(files.refusal(SITES, TURNED, "--match", "labels"))
        .contains("b.txt: there are no row labels");
    assertThat(files.refusal(SITES, led("v w x y z", TURNED), "--match", "labels"))
        .contains("share no row label");
  }

  @Test
  void columnsArePickedByNameOrNumber() {
    String survey = "site,cover,x,y,age~ash,5%,1.5,0.5,3~birch,,4.5,1.5,8~cedar,20%,3.5,5.5,NA";
    String turned = "site,v,u~cedar,3.5,-5.5~ash,1.5,-0.5~birch,4.5,-1.5";

    assertThat(
            fitsExactly(files.run(survey, turned, "--select", "a=x,y,b=U,V", "--rotation"), 3, 2)
                .notices())
        .contains("'u' to 'v'");
    fitsExactly(files.run(survey, turned, "--select", "a=3-4"), 3, 2);
    assertThat(files.refusal(survey, turned, "--select", "x,y"))
        .contains("b.txt: the file has no column 'x'; it has 'site', 'v', 'u'");
  }

  @Test
  void anArchiveGivesItsArraysByName() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("A.npy"));
      MatrixFiles.write("A.npy", new DMatrixRMaj(3, 2, true, 1, 2, 3, 5, 8, 0), zip);
      zip.putNextEntry(new ZipEntry("set 2.npy"));
      MatrixFiles.write("B.npy", new DMatrixRMaj(3, 2, true, 2, 1, 5, 3, 0, 8), zip);
    }
    String archive = files.write("data.npz", bytes.toByteArray());

    fitsExactly(files.runFiles(archive + ":A", archive + ":set 2"), 3, 2);
    assertThatThrownBy(() -> files.runFiles(archive, archive))
        .hasMessageContainingAll("(A, set 2)", "as in " + archive + ":A");
  }
}
