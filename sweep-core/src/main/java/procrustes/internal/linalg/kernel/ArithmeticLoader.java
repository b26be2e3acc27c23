package procrustes.internal.linalg.kernel;

import java.util.Optional;

/** Finds out whether the Vector API can be used, without linking to it. */
final class ArithmeticLoader {
  static final boolean HAS_VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private ArithmeticLoader() {}

  static Arithmetic load() {
    return HAS_VECTORS ? new TieredArithmetic() : new ScalarArithmetic();
  }

  static Optional<SingleArithmetic> loadSingle() {
    return HAS_VECTORS && MultiplyAdd.IN_HARDWARE
        ? Optional.of(new TieredSingleArithmetic())
        : Optional.empty();
  }

  static Arithmetic vectorLoops() {
    String name = MultiplyAdd.IN_HARDWARE ? "VectorArithmetic" : "VectorUnfusedArithmetic";
    return vector(name, Arithmetic.class).orElseGet(ScalarArithmetic::new);
  }

  static SingleArithmetic singleVectorLoops() {
    return vector("VectorSingleArithmetic", SingleArithmetic.class)
        .orElseGet(TieredSingleArithmetic::new);
  }

  static Arithmetic emulated() {
    return new ScalarArithmetic() {
      @Override
      public double multiplyAdd(double a, double b, double c) {
        return MultiplyAdd.emulated(a, b, c);
      }
    };
  }

  private static <T> Optional<T> vector(String name, Class<T> type) {
    try {
      Class<?> found = Class.forName(ArithmeticLoader.class.getPackageName() + "." + name);
      return Optional.of(found.asSubclass(type).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError incompatible) {
      // The API is incubating, so a later JDK may change it.
      System.err.println(
          "procrustes-sweep: this Java's Vector API does not fit, so slower loops give the same"
              + " results: "
              + incompatible);
      return Optional.empty();
    }
  }
}
