package procrustes.internal.linalg;

import java.util.Optional;

/** Finds out whether the Vector API can be used, without linking to it. */
final class ArithmeticLoader {
  private ArithmeticLoader() {}

  static Arithmetic load() {
    return vector(
            MultiplyAdd.IN_HARDWARE ? "VectorArithmetic" : "VectorUnfusedArithmetic",
            Arithmetic.class)
        .orElseGet(ScalarArithmetic::new);
  }

  static Optional<SingleArithmetic> loadSingle() {
    return MultiplyAdd.IN_HARDWARE
        ? vector("VectorSingleArithmetic", SingleArithmetic.class)
        : Optional.empty();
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
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.empty();
    }
    try {
      Class<?> found = Class.forName(ArithmeticLoader.class.getPackageName() + "." + name);
      return Optional.of(found.asSubclass(type).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError incompatible) {
      // The API is incubating, so a later JDK may change it. Kernel reports the fallback.
      return Optional.empty();
    }
  }
}
