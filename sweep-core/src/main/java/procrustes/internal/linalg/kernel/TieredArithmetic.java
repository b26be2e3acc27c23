package procrustes.internal.linalg.kernel;

import org.ejml.data.DMatrixRMaj;

/** Plain loops during the {@link ColdStart}, and then the vector loops, which load on first use. */
final class TieredArithmetic extends ScalarArithmetic {
  /** A plain pass over vectors takes as long for each entry as this many of a tile's steps. */
  private static final double PASS = 4;

  private static final class Vectors {
    static final Arithmetic LOOPS = ArithmeticLoader.vectorLoops();
  }

  @Override
  public TileKernel forProduct(double multiplyAdds) {
    return ColdStart.takes(multiplyAdds) ? this : Vectors.LOOPS;
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    return ColdStart.takes(PASS * length)
        ? super.dot(x, xFrom, y, yFrom, length)
        : Vectors.LOOPS.dot(x, xFrom, y, yFrom, length);
  }

  @Override
  public void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length) {
    if (ColdStart.takes(PASS * length)) {
      super.addScaled(scale, x, xFrom, y, yFrom, length);
    } else {
      Vectors.LOOPS.addScaled(scale, x, xFrom, y, yFrom, length);
    }
  }

  @Override
  public void addScaledExtended(
      double scale, double scaleLow, double[] high, double[] low, int from, int to, int length) {
    if (ColdStart.takes(3 * PASS * length)) {
      super.addScaledExtended(scale, scaleLow, high, low, from, to, length);
    } else {
      Vectors.LOOPS.addScaledExtended(scale, scaleLow, high, low, from, to, length);
    }
  }

  @Override
  public Substitution substitution(double multiplyAdds) {
    return ColdStart.takes(PASS * multiplyAdds)
        ? super.substitution(multiplyAdds)
        : Vectors.LOOPS.substitution(multiplyAdds);
  }

  @Override
  public double combineAndSquare(
      double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b, DMatrixRMaj c) {
    return ColdStart.takes(0)
        ? super.combineAndSquare(alpha, a, beta, b, c)
        : Vectors.LOOPS.combineAndSquare(alpha, a, beta, b, c);
  }

  @Override
  public double gradientAndValue(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj x, DMatrixRMaj d) {
    return ColdStart.takes(0)
        ? super.gradientAndValue(a, b, c, x, d)
        : Vectors.LOOPS.gradientAndValue(a, b, c, x, d);
  }

  @Override
  public double reduce(Reduction pass, double[] s, int i, int from, int to) {
    return ColdStart.takes(3 * PASS * (to - from))
        ? super.reduce(pass, s, i, from, to)
        : Vectors.LOOPS.reduce(pass, s, i, from, to);
  }

  @Override
  public void accumulate(Differences differences, int length) {
    if (ColdStart.takes(3 * PASS * length)) {
      super.accumulate(differences, length);
    } else {
      Vectors.LOOPS.accumulate(differences, length);
    }
  }
}
