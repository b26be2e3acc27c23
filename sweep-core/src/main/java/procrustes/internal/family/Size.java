package procrustes.internal.family;

import java.util.List;
import procrustes.BadInputException;
import procrustes.internal.text.Text;

/** The m×n of a spec's {@code size}. */
public record Size(int m, int n) {
  public static final int MAX_DIMENSION = 100_000_000;

  /** Reads 100x50, also with spaces, a capital X, × or *. */
  public static Size parse(String text) {
    List<String> parts = parts(text);
    if (parts.size() != 2) {
      throw new BadInputException("size must be m x n, such as 100x50, not " + Text.quote(text));
    }
    Size size = new Size(dimension("m", parts.get(0)), dimension("n", parts.get(1)));
    if (size.n > size.m) {
      throw new BadInputException("n must be at most m, but the size is " + size.m + "x" + size.n);
    }
    return size;
  }

  /** Reads the m of a problem whose n is 1: 500, or 500x1. */
  public static int parseLength(String text) {
    if (parts(text).size() == 1) {
      return dimension("size", text);
    }
    Size size = parse(text);
    if (size.n != 1) {
      throw new BadInputException("this family's size is one number, not " + Text.quote(text));
    }
    return size.m;
  }

  public static List<String> parts(String text) {
    return List.of(text.replace('\u00a0', ' ').split("[xX×*]", -1));
  }

  public static int dimension(String what, String text) {
    return (int) Text.integer(what, text, 1, MAX_DIMENSION);
  }
}
