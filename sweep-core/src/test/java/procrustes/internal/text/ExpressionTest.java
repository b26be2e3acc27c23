package procrustes.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.internal.run.Methods;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.50; 0.5; 0.5",
        "1/2; 0.5; 0.5",
        "5E-1; 0.5; 0.5",
        "1 / ( K + 9.0 ); 1/(k+9); 0.08333333333333333",
        "((k))/(k+1); k/(k+1); 0.75",
        "1-(k-1); 1-(k-1); -1",
        "1-k-1; 1-k-1; -3",
        "-k^2; -k^2; -9",
        "(-k)**2; (-k)^2; 9",
        "2^k^2; 2^(k^2); 512",
        "2^−k; 2^(-k); 0.125",
        "k % 2; k%2; 1",
        "min(1, k/10) × sqrt(4); min(1,k/10)*2; 0.6"
      })
  void readsArithmeticAndPrintsItCanonically(String text, String canonical, double atThree) {
    Expression expression = ExpressionParser.parse("theta", text);
    assertThat(expression)
        .hasToString(canonical)
        .isEqualTo(ExpressionParser.parse("theta", canonical));
    assertThat(expression.at(3)).isEqualTo(atThree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1/(k+9; expected ')' at character 7",
        "2k; expected an operator at character 2",
        "0,5; expected an operator",
        "System.exit(0); expected k or one of abs",
        "1/0; not a finite number",
        "1.5; theta is 1.5, outside [0, 1]",
        "1/k; at k = 0 is Infinity",
        "k/100; at k = 101 is 1.01"
      })
  void namesWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> Methods.configure(Methods.DEFAULT, Map.of("theta", text)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsTheLengthAndSoTheDepth() {
    assertThat(ExpressionParser.parse("theta", "(".repeat(249) + "k" + ")".repeat(249)))
        .hasToString("k");
    assertThatThrownBy(() -> ExpressionParser.parse("theta", "(".repeat(100_000)))
        .hasMessage("theta is longer than 500 characters");
  }

  @Property(tries = 20_000, seed = "1")
  void anyTextIsRefusedClearlyOrPrintsBackToItself(
      @ForAll
          @StringLength(max = 9)
          @Chars({'k', '1', '2', '.', 'e', '+', '-', '*', '/', '^', '(', ')', ' ', '\0'})
          String text) {
    Expression expression;
    try {
      expression = ExpressionParser.parse("theta", text);
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("cannot read theta");
      return;
    }
    assertThat(ExpressionParser.parse("theta", expression.toString())).isEqualTo(expression);
  }

  @Property(tries = 2000, seed = "2")
  void numbersReadBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L) + 0.0;
    Assume.that(Double.isFinite(value));
    assertThat(Text.decimal("it", Text.number(value)).doubleValue()).isEqualTo(value);
  }
}
