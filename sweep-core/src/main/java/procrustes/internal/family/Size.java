package procrustes.internal.family;

import java.io.Serializable;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.internal.config.Parameter;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.text.Text;

/** The m×n of a spec's {@code size}. */
public record Size(int m, int n) implements Serializable {
  public static final int MAX_DIMENSION = 100_000_000;

  /** The key, for a family whose X has any shape. */
  public static final Parameter<Size> KEY = new Parameter<>("size", Size.class, Size::parse);

  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** The Haar-distributed X₀ of a seed. */
  public DMatrixRMaj randomStart(long seed) {
    return new Draws(seed, Draws.Purpose.START).orthonormal(m, n);
  }

  @Override
  public String toString() {
    return m + "x" + n;
  }

  static void requireAddressable(String problem, double entries) {
    if (entries > LARGEST_ARRAY) {
      throw new BadInputException(problem + " needs a matrix of more than 2^31 entries");
    }
  }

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
