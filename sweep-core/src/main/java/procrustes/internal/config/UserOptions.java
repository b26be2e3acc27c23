package procrustes.internal.config;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import procrustes.BadInputException;
import procrustes.internal.text.Text;

/**
 * The {@code options} of a user's solver or objective.
 *
 * @param values by name, in order; each a Long, a Double, a Boolean or a String
 */
public record UserOptions(Map<String, Object> values) implements Serializable {
  public static final UserOptions NONE = new UserOptions(Map.of());

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

  public UserOptions {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** Refuses a name that could not be a keyword argument. */
  public static String name(String text) {
    if (!NAME.matcher(text).matches()) {
      throw new BadInputException(
          "an option's name must be letters, digits and underscores, not " + Text.quote(text));
    }
    return text;
  }

  /** The value that a text without quotes stands for. */
  public static Object unquoted(String text) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    if (WHOLE.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE) {
      return Long.valueOf(text);
    }
    return DECIMAL.matcher(text).matches() ? Text.decimal("an option", text).doubleValue() : text;
  }

  /** A value as JSON, in which 1, 1.0 and "1" stay apart. */
  public static String json(Object value) {
    if (value instanceof Double number) {
      String text = Text.number(number);
      return WHOLE.matcher(text).matches() ? text + ".0" : text;
    }
    if (!(value instanceof String text)) {
      return value.toString();
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (Character.isISOControl(letter)) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
      } else {
        quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    return quoted.append('"').toString();
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** For a label: {@code (rule=fast, step=0.1)}, or nothing if there are none. */
  public String asArguments() {
    return isEmpty()
        ? ""
        : values.entrySet().stream()
            .map(option -> option.getKey() + "=" + brief(option.getValue()))
            .collect(joining(", ", "(", ")"));
  }

  /** A JSON object. Run identities depend on it. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(option -> json(option.getKey()) + ":" + json(option.getValue()))
        .collect(joining(",", "{", "}"));
  }

  /** As {@link #json}, but a plain word has no quotes. */
  static String brief(Object value) {
    return value instanceof String word
            && word.matches("\\p{L}[\\w.-]*")
            && unquoted(word) instanceof String
        ? word
        : json(value);
  }
}
