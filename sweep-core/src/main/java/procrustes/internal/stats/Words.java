package procrustes.internal.stats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Counts, ratios and lists as the verdict writes them, the same in every locale. */
public final class Words {
  private static final int MOST_NAMES = 3;

  private Words() {}

  /** For example "1 run", "1,200 runs" or "2 classes". */
  public static String count(long number, String noun) {
    String suffix = number == 1 ? "" : noun.endsWith("s") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, suffix);
  }

  /** For example "7 of 1,200 runs". */
  public static String share(long part, long whole, String noun) {
    return String.format(Locale.ROOT, "%,d of %s", part, count(whole, noun));
  }

  /** Three significant digits. */
  public static String ratio(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** The first few names, and how many more there are. */
  static String some(List<String> names) {
    return names.size() <= MOST_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES))
            + " and "
            + count(names.size() - MOST_NAMES, "other");
  }
}
