package procrustes.internal.io.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.io.Tables.POINTS;
import static procrustes.internal.io.Tables.SHUFFLED;
import static procrustes.internal.io.Tables.TURNED;
import static procrustes.internal.io.Tables.advice;
import static procrustes.internal.io.Tables.fitsExactly;
import static procrustes.internal.io.Tables.led;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.io.Tables;

/** Which labels pair the rows, where files have several kinds. In their text, ~ ends a line. */
class RowPairingTest {
  private static final String NAMED = led("ash birch cedar elm fir", POINTS);
  private static final String NAMED_SHUFFLED = led("cedar ash fir birch elm", SHUFFLED);

  private final Tables files = new Tables();

  @ParameterizedTest
  @CsvSource({
    "'', 1 0 2 4 3, 3 4 0 2 1",
    "'', 0 2 3 7 9, 0 2 3 7 9",
    "serial, 101 102 103 104 105, 101 102 103 104 105"
  })
  void namesOverruleNumbers(String name, String ofA, String ofB) {
    String header = name + ",site,x,y~";

    fitsExactly(files.run(header + led(ofA, NAMED), header + led(ofB, NAMED_SHUFFLED)), 5, 2);
  }

  @ParameterizedTest
  @CsvSource({"0 1 2 3 4", "4 2 0 1 3"})
  void anIndexDoesNotStandInForAMissingName(String index) {
    String a = ",site,x,y~" + led("0 1 2 3 4", NAMED);
    String b = ",site,x,y~" + led(index, NAMED_SHUFFLED.replace("fir,3.5", "yew,9.5"));

    fitsExactly(files.run(a, b, advice(files.refusal(a, b))), 4, 2);
  }

  @Test
  void aSortedIndexIsNoPartOfAJointLabel() {
    String header = ",chain,atom,x,y~";
    String a = header + led("1 0 2 4 3", led("p,n p,c p,o q,n q,c", POINTS));
    String b = header + led("3 4 0 2 1", led("p,o p,n q,c p,c q,n", SHUFFLED));

    fitsExactly(files.run(a, b), 5, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      zip,x,y~ | 1.5,0.5~4.5,1.5~3.5,5.5~-2.5,2.5~-0.5,-3.5 | -5.5,3.5~-0.5,1.5~3.5,-0.5~-1.5,4.5~-2.5,-2.5
      ''       | 3,1~9,3~7,11~-5,5~-1,-7                    | -11,7~-1,3~7,-1~-3,9~-5,-5
      """)
  void unsortedIdsShowByTheirOrderInTheOtherFile(String header, String ofA, String ofB) {
    String a = header + led("205 101 307 520 411", ofA);
    String b = header + led("307 205 411 101 520", ofB);

    fitsExactly(Tables.following(flags -> files.run(a, b, flags)), 5, 2);
  }

  @Test
  void aShuffledCountIsAnIndexAmongIntegersToo() {
    fitsExactly(
        files.run(
            led("1 2 3 4 5", "3,1~9,3~7,11~-5,5~-1,-7"),
            led("3 1 5 2 4", "-11,7~-1,3~7,-1~-3,9~-5,-5")),
        5,
        2);
  }

  @Test
  void ranksAreNoIds() {
    fitsExactly(files.run("2,5~1,3~4,1~5,2~3,4", "5,2~3,1~1,4~2,5~4,3"), 5, 2);
  }

  @Test
  void repeatedLabelsAreComparedInAnyCase() {
    assertThat(files.refusal(led("CA CA MG MG MG", POINTS), led("Mg Ca Mg Ca Mg", SHUFFLED)))
        .contains("the same labels in another order");
  }

  @ParameterizedTest
  @CsvSource({"0 1 2 3 4", "p q r s u"})
  void weightsFollowTheFileThatHasTheirLabels(String ofA) {
    String a = ",x,y~" + led(ofA, POINTS);
    String b = led("ash birch cedar elm fir", TURNED.replace("3.5,-0.5", "9.5,9.5"));
    String weights = files.write("w.csv", "fir,0~ash,1~birch,2~cedar,3~elm,4");

    fitsExactly(files.run(a, b, "--weights", weights), 5, 2);
  }

  @Test
  void onlyRowsThatAreKeptNeedAWeight() {
    String b = NAMED_SHUFFLED.replace("birch,-1.5,4.5~", "").replace("fir,3.5", "fir,9.5");
    String kept = files.write("kept.csv", "fir,0~ash,1~cedar,3~elm,4");
    String fewer = files.write("fewer.csv", "fir,0~ash,1~cedar,3");

    fitsExactly(files.run(NAMED, b, "--match", "labels", "--weights", kept), 4, 2);
    assertThat(files.refusal(NAMED, b, "--match", "labels", "--weights", fewer))
        .contains("no weight for 'elm'");
  }

  @Test
  void oneWeightedPointLeavesXOpen() {
    String weights = files.write("w.csv", "0~0~1~0~0");

    assertThat(files.run(POINTS, TURNED, "--center", "--weights", weights).fit().degenerate())
        .isTrue();
  }
}
