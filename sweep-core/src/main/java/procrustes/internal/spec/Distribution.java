package procrustes.internal.spec;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.Node;
import procrustes.internal.text.Text;

/**
 * What a sampled key is drawn from: {@code {uniform: [low, high]}} and its like.
 *
 * @param law how the values spread between the bounds
 * @param low the least value
 * @param high the greatest
 * @param place where it was given
 */
record Distribution(Law law, BigDecimal low, BigDecimal high, Place place) {
  /** Values keep about this many digits, so that labels stay readable. */
  private static final int DIGITS = 3;

  /** Each is a key of the sweep file. */
  enum Law {
    UNIFORM,
    LOG_UNIFORM,
    INTEGERS;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static final List<String> KEYS = Stream.of(Law.values()).map(Law::key).toList();

  /** The distribution that a key's mapping gives, if it is not a range. */
  static Optional<Distribution> of(String key, Section section) {
    return Stream.of(Law.values())
        .filter(law -> section.find(law.key()).isPresent())
        .findFirst()
        .map(law -> read(key, law, section));
  }

  private static Distribution read(String key, Law law, Section section) {
    Place place = section.place();
    List<Node> items = section.items(law.key());
    if (section.nodes().size() > 1 || items.size() != 2) {
      throw place.error("write a sampled " + key + " as {" + law.key() + ": [low, high]}");
    }
    String what = "a bound of " + key;
    List<BigDecimal> bounds =
        items.stream()
            .map(
                item ->
                    Scalar.of(key, item, place)
                        .as(
                            text ->
                                law == Law.INTEGERS
                                    ? BigDecimal.valueOf(
                                        Text.integer(what, text, Long.MIN_VALUE, Long.MAX_VALUE))
                                    : Text.decimal(what, text)))
            .toList();
    BigDecimal low = bounds.get(0);
    BigDecimal high = bounds.get(1);
    if (low.compareTo(high) > 0) {
      throw place.error(
          "the bounds of " + key + " are reversed: write [" + high + ", " + low + "]");
    }
    if (low.compareTo(high) == 0) {
      throw place.error("the bounds of " + key + " are equal: write " + key + ": " + low);
    }
    if (law == Law.LOG_UNIFORM && !(low.doubleValue() > 0)) {
      throw place.error(
          "log_uniform takes the logarithm of its bounds, so those of "
              + key
              + " must be positive, not "
              + low);
    }
    return new Distribution(law, low, high, place);
  }

  /**
   * The value below which this share of the distribution lies, with so many digits more than usual.
   */
  Scalar at(double share, int moreDigits) {
    BigDecimal width = high.subtract(low);
    BigDecimal value =
        switch (law) {
          case UNIFORM ->
              low.add(width.multiply(new BigDecimal(share)))
                  .setScale(
                      DIGITS + moreDigits - width.precision() + width.scale(),
                      RoundingMode.HALF_EVEN);
          case LOG_UNIFORM -> logUniform(share, moreDigits);
          case INTEGERS ->
              low.add(width.add(BigDecimal.ONE).multiply(new BigDecimal(share)))
                  .setScale(0, RoundingMode.FLOOR);
        };
    return scalar(value.max(low).min(high));
  }

  Scalar scalar(BigDecimal value) {
    return law == Law.INTEGERS
        ? new Scalar(value.toPlainString(), place)
        : new Scalar(Text.number(value.doubleValue()), place, Scalar.Form.REAL);
  }

  /** Bounds that are close together need more digits to tell their values apart. */
  private BigDecimal logUniform(double share, int moreDigits) {
    double first = StrictMath.log(low.doubleValue());
    double span = StrictMath.log(high.doubleValue()) - first;
    int digits = DIGITS + moreDigits + (int) Math.min(14, Math.max(0, -StrictMath.log10(span)));
    return new BigDecimal(StrictMath.exp(first + share * span), new MathContext(digits));
  }
}
