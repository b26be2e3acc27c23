package procrustes.internal.linalg.kernel;

/** Multiplies register tiles in one precision. */
interface TileKernel {
  /** The kernel that is to do a product of this size. The bits do not depend on it. */
  default TileKernel forProduct(double multiplyAdds) {
    return this;
  }

  /** The number of entries in a vector; 1 for plain loops. */
  int lanes();

  /** The rows of a tile with this many columns. */
  int rows(int columns);

  /** Whether a tile's B may be {@link Tile#inPlace in place}. */
  default boolean readsInPlace() {
    return false;
  }

  /** An array of zeros in this precision. */
  Object newArray(int length);

  /** Where B is packed in this precision. */
  Scratch strips();

  /** Copies evenly spaced entries of one array to evenly spaced entries of another. */
  void copy(Object source, int from, int stride, Object target, int to, int step, int length);

  /** Copies {@code count} evenly spaced vectors to consecutive ones. */
  default void copyVectors(Object source, int from, int stride, Object target, int to, int count) {
    for (int lane = 0; lane < lanes(); lane++) {
      copy(source, from + lane, stride, target, to + lane, lanes(), count);
    }
  }

  /**
   * Multiplies out one tile, each entry as one chain of multiply-adds in order of depth. It stores
   * the rows from first to last.
   */
  void multiply(Tile tile);
}
