package procrustes.internal.config;

import java.io.Serializable;
import procrustes.BadInputException;
import procrustes.internal.text.Expression;
import procrustes.internal.text.ExpressionParser;
import procrustes.internal.text.Text;

/**
 * A sequence in [0, 1], given by a formula in k.
 *
 * @param name the key, for messages
 * @param formula the value at iteration k
 */
public record Schedule(String name, Expression formula) implements Serializable {
  /** Up to here every k is checked before a run; beyond, a sample is, and the rest in the run. */
  private static final long CHECKED_IN_FULL = 100_000;

  static Schedule parse(String name, String text) {
    Schedule schedule = new Schedule(name, ExpressionParser.parse(name, text));
    schedule.at(0);
    return schedule;
  }

  public double at(long k) {
    double value = formula.at((double) k);
    if (!(value >= 0 && value <= 1)) {
      String where = isConstant() ? "" : " " + Text.quote(toString()) + " at k = " + k;
      throw new BadInputException(
          name
              + where
              + " is "
              + (Double.isFinite(value) ? Text.number(value) : value)
              + ", outside [0, 1]");
    }
    return value;
  }

  /** Refuses a formula that leaves [0, 1] for some k below {@code end}. */
  void checkBelow(long end) {
    for (long k = 1; k < end && !isConstant(); k += k < CHECKED_IN_FULL ? 1 : k / 100) {
      at(k);
    }
  }

  private boolean isConstant() {
    return formula instanceof Expression.Constant;
  }

  @Override
  public String toString() {
    return formula.toString();
  }
}
