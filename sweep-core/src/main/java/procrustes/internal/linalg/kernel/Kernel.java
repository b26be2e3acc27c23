package procrustes.internal.linalg.kernel;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;

/** The two implementations of the matrix products. */
public enum Kernel {
  VECTOR,
  EJML;

  private static final AtomicBoolean FALLBACK_REPORTED = new AtomicBoolean();

  /** The vector kernel where it can run. Otherwise EJML, with one notice on standard error. */
  public static Kernel preferred() {
    if (ArithmeticLoader.HAS_VECTORS) {
      return VECTOR;
    }
    if (!FALLBACK_REPORTED.getAndSet(true)) {
      System.err.println(
          "procrustes-sweep: the Vector API is not available, so matrix products use the slower"
              + " EJML kernel. Start Java with --add-modules jdk.incubator.vector.");
    }
    return EJML;
  }

  /** The text of the {@code kernel} column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT) + (MultiplyAdd.IN_HARDWARE ? "" : "-unfused");
  }

  /** New products, with their own workspace. */
  public Products newProducts() {
    return this == VECTOR ? new TiledProducts(Arithmetic.BEST) : new EjmlProducts();
  }
}
