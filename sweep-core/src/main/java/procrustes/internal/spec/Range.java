package procrustes.internal.spec;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.List;
import java.util.StringJoiner;
import procrustes.internal.family.Size;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Text;

/**
 * The values of {@code {from, to, step}} or {@code {from, to, factor}}, ends included, in decimal
 * arithmetic. The values of a size have two parts, which move together.
 */
final class Range extends AbstractList<Scalar> {
  static final List<String> KEYS = List.of("from", "to", "step", "factor");

  /** Powers are taken to many more digits than a value keeps, so that an exact end is met. */
  private static final MathContext POWERS = MathContext.DECIMAL128;

  private static final MathContext VALUES = new MathContext(15);

  private final Place place;
  private final List<BigDecimal> from;
  private final List<BigDecimal> stride;
  private final boolean geometric;
  private final int size;

  Range(String key, Section section) {
    place = section.place();
    geometric = section.find("factor").isPresent();
    if (geometric && section.find("step").isPresent()) {
      throw place.error("the range of " + key + " takes a step or a factor, not both");
    }
    String strideKey = geometric ? "factor" : "step";
    from = parts(Scalar.of("from", section.required("from"), place));
    List<BigDecimal> to = parts(Scalar.of("to", section.required("to"), place));
    stride = section.scalar(strideKey).map(Range::parts).orElse(List.of(BigDecimal.ONE));
    if (to.size() != from.size() || stride.size() != from.size()) {
      throw place.error(
          "from, to and " + strideKey + " must all be numbers, or all be sizes such as 100x10");
    }
    double steps = Double.POSITIVE_INFINITY;
    boolean moves = false;
    boolean hasOneEnd = true;
    for (int i = 0; i < from.size(); i++) {
      hasOneEnd &= from.get(i).compareTo(to.get(i)) == 0;
      if (stride.get(i).compareTo(geometric ? BigDecimal.ONE : BigDecimal.ZERO) != 0) {
        moves = true;
        steps =
            Math.min(
                steps, geometric ? multiplications(key, i, to.get(i)) : additions(i, to.get(i)));
      }
    }
    String range = "the range of " + key;
    if (!moves) {
      throw place.error(range + (geometric ? " has a factor of one" : " has a step of zero"));
    }
    if (steps < 0) {
      throw place.error(range + " is empty");
    }
    if (steps == 0 && !hasOneEnd) {
      throw place.error(
          range
              + " would have its first value alone, as one "
              + strideKey
              + " passes its end: give a smaller "
              + (geometric
                  ? "factor"
                  : "step (which is added, and is 1 by default), or a factor to multiply by in its place"));
    }
    if (steps >= Sweep.MAX_RUNS) {
      throw place.error(range + " has more than " + Sweep.MAX_RUNS + " values, the limit on runs");
    }
    size = (int) steps + 1;
  }

  private double additions(int part, BigDecimal to) {
    return to.subtract(from.get(part))
        .divide(stride.get(part), 0, RoundingMode.FLOOR)
        .doubleValue();
  }

  private double multiplications(String key, int part, BigDecimal to) {
    if (from.get(part).signum() <= 0 || to.signum() <= 0 || stride.get(part).signum() <= 0) {
      throw place.error("with a factor, from, to and factor of " + key + " must be positive");
    }
    double ratio = to.divide(from.get(part), POWERS).doubleValue();
    double count =
        Math.rint(StrictMath.log(ratio) / StrictMath.log(stride.get(part).doubleValue()));
    if (!(count >= 0 && count < Sweep.MAX_RUNS)) {
      return Double.isNaN(count) ? 0 : count;
    }
    boolean passes =
        value(part, (int) count).compareTo(to.round(VALUES))
            == stride.get(part).compareTo(BigDecimal.ONE);
    return passes ? count - 1 : count;
  }

  private BigDecimal value(int part, int index) {
    return geometric
        ? from.get(part).multiply(stride.get(part).pow(index, POWERS), VALUES)
        : from.get(part).add(stride.get(part).multiply(BigDecimal.valueOf(index)));
  }

  private static List<BigDecimal> parts(Scalar value) {
    return value.as(
        text ->
            Size.parts(text).stream()
                .map(part -> Text.decimal("a range's end or step", part))
                .toList());
  }

  @Override
  public Scalar get(int index) {
    StringJoiner text = new StringJoiner("x");
    for (int i = 0; i < from.size(); i++) {
      text.add(value(i, index).toString());
    }
    boolean real = from.size() == 1 && (from.get(0).scale() != 0 || stride.get(0).scale() != 0);
    return new Scalar(text.toString(), place, real ? Scalar.Form.REAL : Scalar.Form.PLAIN);
  }

  @Override
  public int size() {
    return size;
  }
}
