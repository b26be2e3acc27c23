package procrustes.internal.spec;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import procrustes.internal.family.Size;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Text;

/**
 * The values of {@code {from, to, step}}, ends included, in exact decimal arithmetic. The values of
 * a size have two parts, which move together.
 */
final class Range extends AbstractList<Scalar> {
  static final List<String> KEYS = List.of("from", "to", "step");

  private final Place place;
  private final List<BigDecimal> from;
  private final List<BigDecimal> step;
  private final int size;

  Range(String key, Section section) {
    place = section.place();
    from = parts(Scalar.of("from", section.required("from"), place));
    List<BigDecimal> to = parts(Scalar.of("to", section.required("to"), place));
    Optional<Scalar> given = section.scalar("step");
    step = given.isPresent() ? parts(given.get()) : List.of(BigDecimal.ONE);
    if (to.size() != from.size() || step.size() != from.size()) {
      throw place.error("from, to and step must all be numbers, or all be sizes such as 100x10");
    }
    BigDecimal steps = null;
    for (int i = 0; i < from.size(); i++) {
      if (step.get(i).signum() != 0) {
        BigDecimal count =
            to.get(i).subtract(from.get(i)).divide(step.get(i), 0, RoundingMode.FLOOR);
        steps = steps == null ? count : steps.min(count);
      }
    }
    if (steps == null) {
      throw place.error("the range of " + key + " has a step of zero");
    }
    if (steps.signum() < 0) {
      throw place.error("the range of " + key + " is empty");
    }
    if (steps.compareTo(BigDecimal.valueOf(Sweep.MAX_RUNS)) >= 0) {
      throw place.error(
          "the range of "
              + key
              + " has more than "
              + Sweep.MAX_RUNS
              + " values, the limit on runs");
    }
    size = steps.intValueExact() + 1;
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
      text.add(from.get(i).add(step.get(i).multiply(BigDecimal.valueOf(index))).toString());
    }
    return new Scalar(text.toString(), place);
  }

  @Override
  public int size() {
    return size;
  }
}
