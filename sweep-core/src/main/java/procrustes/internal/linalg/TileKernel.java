package procrustes.internal.linalg;

/** Multiplies register tiles in one precision. */
interface TileKernel {
  /** The number of entries in a vector; 1 for plain loops. */
  int lanes();

  /** An array of zeros in this precision. */
  Object newArray(int length);

  /** Copies every {@code stride}th entry of one array to consecutive entries of another. */
  void gather(Object source, int from, int stride, Object target, int to, int length);

  /** Multiplies out one tile, each entry as one chain of multiply-adds in order of depth. */
  void multiply(Tile tile);
}
