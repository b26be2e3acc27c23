package procrustes.internal.spec;

import java.util.HashMap;
import java.util.Map;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.UserOptions;
import procrustes.internal.text.Text;

/** A user's options stand among an entry's axes as {@code options.step} and so on. */
final class OptionAxes {
  private static final String PREFIX = Parameters.OPTIONS.key() + ".";

  private OptionAxes() {}

  static String keyOf(String option) {
    return PREFIX + option;
  }

  /** The key of the sweep file that an axis stands under. */
  static String fileKey(String axis) {
    return axis.startsWith(PREFIX) ? Parameters.OPTIONS.key() : axis;
  }

  /** The options in one combination of an entry's axes. */
  static UserOptions chosen(Map<String, Scalar> values) {
    Map<String, Object> options = new HashMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(PREFIX)) {
            options.put(key.substring(PREFIX.length()), typed(value));
          }
        });
    return new UserOptions(options);
  }

  private static Object typed(Scalar value) {
    return switch (value.form()) {
      case PLAIN -> value.as(UserOptions::unquoted);
      case QUOTED -> value.text();
      case REAL -> value.as(text -> Text.decimal("an option", text).doubleValue());
    };
  }
}
