package procrustes.internal.linalg.factor;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Block;
import procrustes.internal.linalg.kernel.BlockMultiplier;
import procrustes.internal.linalg.kernel.BlockMultiplier.Mode;

/**
 * An orthogonal matrix Q = H₀H₁…, kept as Householder reflections Hⱼ = I − vⱼvⱼᵀ and applied a
 * block at a time, so that the work is in matrix products.
 */
public final class Reflectors {
  private static final int BLOCK = 48;

  /** Row j is vⱼ: of length √2 or zero, and zero before entry j. */
  private final DMatrixRMaj vectors;

  private final Arithmetic arithmetic;

  /** Starts with {@code count} identities of the given dimension. */
  public Reflectors(int count, int dimension) {
    this(count, dimension, Arithmetic.BEST);
  }

  public Reflectors(int count, int dimension, Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    vectors = new DMatrixRMaj(count, dimension);
  }

  /**
   * Makes Hⱼ the reflection that maps x onto a multiple of its first axis, and returns that
   * multiple. The vector x = source[from, from + length) fills the last coordinates, from j at the
   * earliest.
   */
  public double set(int j, double[] source, int from, int length) {
    double head = source[from];
    double tail = arithmetic.dot(source, from + 1, source, from + 1, length - 1);
    if (tail < 0x1p-900) {
      return head;
    }
    double norm = Math.sqrt(head * head + tail);
    double image = head > 0 ? -norm : norm;
    double scale = 1 / Math.sqrt(norm * (norm + Math.abs(head)));
    int start = (j + 1) * vectors.numCols - length;
    arithmetic.addScaled(scale, source, from, vectors.data, start, length);
    vectors.data[start] = (head - image) * scale;
    return image;
  }

  /** Copies vⱼ out. */
  void get(int j, double[] vector) {
    System.arraycopy(vectors.data, j * vectors.numCols, vector, 0, vectors.numCols);
  }

  /** Sets C to Q·C. */
  public void applyTo(DMatrixRMaj c) {
    BlockMultiplier multiplier = new BlockMultiplier(arithmetic);
    Block v = new Block();
    Block other = new Block();
    Block out = new Block();
    DMatrixRMaj overlaps = new DMatrixRMaj(0, 0);
    DMatrixRMaj weights = new DMatrixRMaj(0, 0);
    int dimension = vectors.numCols;
    int width = c.numCols;
    for (int end = vectors.numRows; end > 0; end -= BLOCK) {
      int first = Math.max(0, end - BLOCK);
      int size = end - first;
      overlaps.reshape(size, size);
      weights.reshape(size, width);
      // With the block's vectors as the rows of V, its product is I − Vᵀ(I + striu(VVᵀ))⁻¹V.
      v.on(vectors).rows(first, end).columns(first, dimension);
      other.on(vectors).rows(first, end).columns(first, dimension).transposed();
      multiplier.multiply(v, other, out.on(overlaps), Mode.SET_UPPER);
      multiplier.multiply(v, other.on(c).rows(first, dimension), out.on(weights), Mode.SET);
      for (int i = size - 2; i >= 0; i--) {
        for (int k = i + 1; k < size; k++) {
          arithmetic.addScaled(
              -overlaps.get(i, k), weights.data, k * width, weights.data, i * width, width);
        }
      }
      CommonOps_DDRM.changeSign(weights);
      multiplier.multiply(
          v.transposed(), other.on(weights), out.on(c).rows(first, dimension), Mode.ADD);
    }
  }
}
