package procrustes.internal.io;

import java.util.List;
import java.util.Locale;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;

/**
 * The first line of a Matrix Market file.
 *
 * @param coordinate whether entries come with their indices, and not column by column
 * @param pattern whether entries come without a value, and are all 1
 * @param mirror the factor that takes an entry across the diagonal: 1 in a symmetric matrix, −1 in
 *     a skew-symmetric one, 0 in a general one
 */
record MatrixMarketBanner(boolean coordinate, boolean pattern, int mirror) {
  static final String DENSE = "%%MatrixMarket matrix array real general";

  static MatrixMarketBanner parse(Line line, Origin origin) {
    String rest = Line.MATRIX_MARKET.matcher(line.text()).replaceFirst("");
    List<String> words = Line.words(rest.toLowerCase(Locale.ROOT));
    if (!line.isMatrixMarketBanner() || words.size() != 4 || !words.get(0).equals("matrix")) {
      throw origin.error(line.number(), "expected a banner such as '" + DENSE + "'");
    }
    boolean coordinate =
        switch (words.get(1)) {
          case "coordinate" -> true;
          case "array" -> false;
          default ->
              throw origin.error(line.number(), unknown(words.get(1), "array or coordinate"));
        };
    boolean pattern =
        switch (words.get(2)) {
          case "real", "double", "integer", "unsigned-integer" -> false;
          case "pattern" -> true;
          case "complex" -> throw origin.error(line.number(), Numbers.COMPLEX_REFUSAL);
          default ->
              throw origin.error(line.number(), unknown(words.get(2), "real, integer or pattern"));
        };
    int mirror =
        switch (words.get(3)) {
          case "general" -> 0;
          case "symmetric", "hermitian" -> 1;
          case "skew-symmetric" -> -1;
          default ->
              throw origin.error(
                  line.number(), unknown(words.get(3), "general, symmetric or skew-symmetric"));
        };
    if (pattern && !coordinate) {
      throw origin.error(line.number(), "a pattern matrix must be in coordinate format");
    }
    return new MatrixMarketBanner(coordinate, pattern, mirror);
  }

  private static String unknown(String word, String choices) {
    return "the banner has " + Origin.quote(word) + " where " + choices + " belongs";
  }
}
