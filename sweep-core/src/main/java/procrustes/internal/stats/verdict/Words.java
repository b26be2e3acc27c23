package procrustes.internal.stats.verdict;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import procrustes.internal.text.Units;

/** Counts, ratios and lists as the verdict writes them, the same in every locale. */
public final class Words {
  private static final int MOST_NAMES = 3;

  private Words() {}

  /** For example "7 of 1,200 runs". */
  public static String share(long part, long whole, String noun) {
    return String.format(Locale.ROOT, "%,d of %s", part, Units.count(whole, noun));
  }

  /** Three significant digits. */
  public static String ratio(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** The first few names, and how many more there are. */
  static String some(List<String> names) {
    return some(names, MOST_NAMES);
  }

  /** At most so many names, and how many more there are. */
  public static String some(List<String> names, int most) {
    return names.size() <= most
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, most))
            + " and "
            + Units.count(names.size() - most, "other");
  }
}
