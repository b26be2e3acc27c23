package procrustes.internal.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A line of a text file, without its ending. The first has number 1. */
public record Line(long number, String text) {
  public static final Pattern MATRIX_MARKET =
      Pattern.compile("\\s*+%++\\s*+MatrixMarket\\b", Pattern.CASE_INSENSITIVE);

  public boolean isMatrixMarketBanner() {
    return MATRIX_MARKET.matcher(text).lookingAt();
  }

  /** Splits at runs of blanks; quotes mean nothing. */
  public static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= text.length(); end++) {
      if (end == text.length() || Character.isWhitespace(text.charAt(end))) {
        if (end > start) {
          words.add(text.substring(start, end));
        }
        start = end + 1;
      }
    }
    return words;
  }
}
