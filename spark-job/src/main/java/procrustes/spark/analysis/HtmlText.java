package procrustes.spark.analysis;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes users' text safe to show, and numbers readable in any locale. */
final class HtmlText {
  /** What XML, and so a saved SVG, cannot hold. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  private HtmlText() {}

  /** Replaces control characters, and cuts off what exceeds the length, saying how much. */
  static String printable(String text, int length) {
    String kept =
        text.length() <= length
            ? text
            : text.substring(0, length)
                + "… ("
                + count(text.length() - length, "character")
                + " cut)";
    return UNPRINTABLE.matcher(kept).replaceAll("\uFFFD");
  }

  /** Escapes text for the content of an element. */
  static String html(String text) {
    return printable(text, 2000).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** For example "1 run", "1,200 runs" or "2 classes". */
  static String count(long number, String noun) {
    String suffix = number == 1 ? "" : noun.endsWith("s") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, suffix);
  }

  /** For example "7 of 1,200 runs". */
  static String share(long part, long whole, String noun) {
    return String.format(Locale.ROOT, "%,d of %s", part, count(whole, noun));
  }
}
