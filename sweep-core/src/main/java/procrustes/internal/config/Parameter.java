package procrustes.internal.config;

import java.util.function.DoublePredicate;
import java.util.function.Function;
import procrustes.BadInputException;
import procrustes.internal.text.Text;

/**
 * A solver's setting: a key of the sweep file, and a column of {@code runs}.
 *
 * @param key its name in both
 * @param type the class of its values
 * @param parser reads a value, or throws {@link BadInputException}
 */
public record Parameter<T>(String key, Class<T> type, Function<String, T> parser) {
  /** The word for an infinite value, where one is allowed. */
  public static final String NONE = "none";

  /** Reads a value as a user wrote it. */
  public T parse(String text) {
    return parser.apply(text);
  }

  /** The canonical text of any parameter's value, which {@link #parse} reads back. */
  public static String text(Object value) {
    if (value instanceof Double number) {
      return number.isInfinite() ? NONE : Text.number(number);
    }
    return value instanceof Enum<?> choice ? Text.word(choice) : value.toString();
  }

  /** A number, of which {@code range} says in words what {@code allowed} tests. */
  public static Parameter<Double> number(String key, String range, DoublePredicate allowed) {
    return new Parameter<>(
        key,
        Double.class,
        text -> {
          double value = Text.decimal(key, text).doubleValue();
          if (!allowed.test(value)) {
            throw new BadInputException(key + " must be " + range + ", not " + Text.quote(text));
          }
          return value;
        });
  }

  public static Parameter<Double> nonNegative(String key) {
    return number(key, "zero or more", value -> value >= 0);
  }

  static Parameter<Double> positive(String key) {
    return number(key, "positive", value -> value > 0);
  }

  static Parameter<Double> fraction(String key) {
    return number(key, "in (0, 1)", value -> value > 0 && value < 1);
  }

  public static Parameter<Boolean> flag(String key) {
    return new Parameter<>(key, Boolean.class, text -> Text.flag(key, text));
  }

  static Parameter<Long> count(String key, long least, long most) {
    return new Parameter<>(key, Long.class, text -> Text.integer(key, text, least, most));
  }

  public static <E extends Enum<E>> Parameter<E> choice(String key, Class<E> type) {
    return new Parameter<>(key, type, text -> Text.choice(key, text, type));
  }
}
