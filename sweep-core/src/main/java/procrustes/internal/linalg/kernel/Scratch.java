package procrustes.internal.linalg.kernel;

import java.lang.reflect.Array;
import java.util.function.IntFunction;

/**
 * One array for each thread, lent for the length of a product. Every small problem would otherwise
 * allocate more for B's strips than for all its matrices.
 */
final class Scratch {
  private final IntFunction<Object> newArray;
  private final ThreadLocal<Object> arrays;

  Scratch(IntFunction<Object> newArray) {
    this.newArray = newArray;
    arrays = ThreadLocal.withInitial(() -> newArray.apply(0));
  }

  /** This thread's array, with whatever it last held. */
  Object atLeast(int length) {
    Object array = arrays.get();
    if (Array.getLength(array) < length) {
      array = newArray.apply(length);
      arrays.set(array);
    }
    return array;
  }
}
