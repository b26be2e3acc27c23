package procrustes.internal.linalg.kernel;

/** Lets tests of other packages see which loops this JVM really runs. */
public final class VectorWidth {
  private VectorWidth() {}

  /** The bytes in a vector of the kernel; 8 for plain loops. */
  public static int bytes() {
    return Double.BYTES * ArithmeticLoader.vectorLoops().lanes();
  }
}
