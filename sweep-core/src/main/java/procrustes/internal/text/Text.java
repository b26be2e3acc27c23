package procrustes.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import procrustes.BadInputException;

/** How names and numbers are read from users and written back, on any JDK and in any locale. */
public final class Text {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][+-]?\\d{1,3})?");
  private static final int LONGEST_QUOTE = 60;

  private Text() {}

  /** The shortest decimal that reads back as this finite double. Run identities depend on it. */
  public static String number(double value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded = exact;
    for (int digits = 1; digits <= 17; digits++) {
      rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == value) {
        break;
      }
    }
    rounded = rounded.stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 10
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A number to two digits, for a message. */
  public static String roughly(double value) {
    return String.format(Locale.ROOT, "%.1e", value);
  }

  /** Reads a finite decimal number exactly; {@code what} names it in the error. */
  public static BigDecimal decimal(String what, String text) {
    String stripped = text.strip().replace('−', '-');
    if (!NUMBER.matcher(stripped).matches() || Double.isInfinite(Double.parseDouble(stripped))) {
      throw new BadInputException(what + " must be a number, not " + quote(text));
    }
    return new BigDecimal(stripped);
  }

  /** Reads a whole number in [least, most], also if it is written 5e4 or 10.0. */
  public static long integer(String what, String text, long least, long most) {
    BigDecimal value = decimal(what, text);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadInputException(
          what + " must be a whole number from " + least + " to " + most + ", not " + quote(text));
    }
    return value.longValueExact();
  }

  /** Reads true or false, also as yes or no. */
  public static boolean flag(String what, String text) {
    return List.of("true", "yes")
        .contains(choice(what, text, List.of("true", "false", "yes", "no")));
  }

  /** Returns the name that the text spells, in any letter case and with - or _, or suggests one. */
  public static String choice(String what, String text, Collection<String> names) {
    String wanted = fold(text);
    for (String name : names) {
      if (fold(name).equals(wanted)) {
        return name;
      }
    }
    String nearest =
        names.stream()
            .min(Comparator.comparingInt(name -> distance(fold(name), wanted)))
            .orElseThrow();
    boolean near = distance(fold(nearest), wanted) <= Math.max(2, nearest.length() / 2);
    throw new BadInputException(
        "unknown "
            + what
            + " "
            + quote(text)
            + (near
                ? "; did you mean '" + nearest + "'?"
                : "; choose from " + String.join(", ", names)));
  }

  /** Returns the constant whose {@link #word} the text spells, or suggests one. */
  public static <E extends Enum<E>> E choice(String what, String text, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(Text::word).toList();
    return constants.get(words.indexOf(choice(what, text, words)));
  }

  /** A constant as users write it: {@code least-squares} for {@code LEAST_SQUARES}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A user's text for a message: quoted, on one line, and cut if it is long. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    return "'" + cut.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  private static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** Levenshtein's edit distance, to the start of a long text. */
  private static int distance(String name, String text) {
    int[] row = new int[name.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= Math.min(text.length(), LONGEST_QUOTE); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (text.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[name.length()];
  }
}
