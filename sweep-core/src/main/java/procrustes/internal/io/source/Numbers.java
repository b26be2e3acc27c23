package procrustes.internal.io.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Numbers {
  public static final String COMPLEX_REFUSAL =
      "the matrix is complex, and only real ones can be used";

  private static final String UNSIGNED = "[\\d.,]++(?:[eEdD][-+]?\\d++)?";
  private static final Pattern COMPLEX =
      Pattern.compile("\\(?[-+]?(?:" + UNSIGNED + " ?[-+]{1,2} ?)?" + UNSIGNED + "[ij]\\)?");
  private static final Pattern INFINITE =
      Pattern.compile("[-+]?(?:(?i:inf|infinity)|\u221E|1\\.#INF\\d*)");
  private static final Pattern MISSING =
      Pattern.compile("[-+]?(?i:nan)|<?NA>?|(?i:#?n/a|null)|None|#[A-Z/0]++[!?]|#NV");

  private Numbers() {}

  /**
   * Parses a decimal number with a point and an optional E or D exponent. Unlike {@link
   * Double#parseDouble}, it takes no {@code 1f}, {@code 1d}, {@code 0x1p3} or {@code NaN}.
   *
   * @return NaN if the text is no such number, an infinity if it is too large
   */
  public static double parse(String text) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      int fraction = end + 1;
      end = skipDigits(text, fraction);
      digits += end - fraction;
    }
    if (digits == 0) {
      return Double.NaN;
    }
    if (end == text.length()) {
      return Double.parseDouble(text);
    }
    int exponent = skipSign(text, end + 1);
    boolean valid =
        "eEdD".indexOf(text.charAt(end)) >= 0
            && exponent < text.length()
            && skipDigits(text, exponent) == text.length();
    return valid ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e')) : Double.NaN;
  }

  /** Whether a cell is empty, or says that its value is unknown. */
  public static boolean isMissing(String text) {
    return text.isEmpty() || MISSING.matcher(text).matches();
  }

  /** Whether the text stands for a value that no matrix may hold: missing, infinite or complex. */
  public static boolean isUnusableValue(String text) {
    return MISSING.matcher(text).matches()
        || INFINITE.matcher(text).matches()
        || COMPLEX.matcher(text).matches();
  }

  /** Says why {@link #parse} gave no finite value. */
  public static String fault(String text) {
    String quoted = Origin.quote(text);
    if (COMPLEX.matcher(text).matches()) {
      return quoted + ": " + COMPLEX_REFUSAL;
    }
    if (isUnusableValue(text)) {
      return quoted + " is missing or infinite; every entry must be a finite number";
    }
    if (text.matches("\\(\\d[\\d.,]*+\\)")) {
      return quoted + " is not a number; if the parentheses mean a minus sign, write one";
    }
    boolean overflow = Double.isInfinite(parse(text.replace(',', '.')));
    return quoted + (overflow ? " is too large for double precision" : " is not a number");
  }

  /** Returns an entry of a binary file, given its position from 0, if it is finite. */
  public static double requireFinite(double value, long row, long column, Origin origin) {
    if (!Double.isFinite(value)) {
      String position = "row " + (row + 1) + ", column " + (column + 1);
      throw origin.error(position + " is " + value + "; every entry must be a finite number");
    }
    return value;
  }

  /**
   * Writes a value with enough digits to read back exactly. {@link Double#toString} would do, but
   * its digits changed in JDK 19. A whole number keeps its ".0", so that no reader takes it for an
   * index.
   */
  public static String format(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded;
    int digits = 15;
    do {
      rounded = exact.round(new MathContext(digits++, RoundingMode.HALF_EVEN));
    } while (Double.parseDouble(rounded.toString()) != value);
    rounded = rounded.stripTrailingZeros();
    boolean whole = rounded.scale() <= 0 && Math.abs(value) < 1e15;
    return whole ? rounded.toPlainString() + ".0" : rounded.toString().replace('E', 'e');
  }

  private static int skipSign(String text, int index) {
    boolean signed = index < text.length() && "+-".indexOf(text.charAt(index)) >= 0;
    return signed ? index + 1 : index;
  }

  private static int skipDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
