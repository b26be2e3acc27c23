package procrustes.spark.report;

import java.util.regex.Pattern;
import procrustes.internal.text.Units;

/** Makes users' text safe to show. */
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
                + Units.count(text.length() - length, "character")
                + " cut)";
    return UNPRINTABLE.matcher(kept).replaceAll("\uFFFD");
  }

  /** Escapes text for the content of an element. */
  static String html(String text) {
    return printable(text, 2000).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
