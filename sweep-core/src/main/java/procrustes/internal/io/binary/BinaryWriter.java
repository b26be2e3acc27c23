package procrustes.internal.io.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** Writes the binary formats: little-endian doubles, and no date, so equal matrices match. */
public final class BinaryWriter {

  private final OutputStream out;
  private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);

  public BinaryWriter(OutputStream out) {
    this.out = out;
  }

  public void writeNpy(DMatrixRMaj matrix) throws IOException {
    String shape = "(" + matrix.numRows + ", " + matrix.numCols + ")";
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
    int headerBytes = 118; // The numbers then start at byte 128, aligned as NumPy wants.
    text(NpyReader.MAGIC + "\1\0" + (char) headerBytes + "\0");
    text(padded(header, headerBytes - 1) + "\n");
    for (int i = 0; i < matrix.getNumElements(); i++) {
      float64(matrix.get(i));
    }
  }

  /** Writes a level 5 file whose only variable is {@code X}. */
  public void writeMat(DMatrixRMaj matrix) throws IOException {
    writeMat(Map.of("X", matrix));
  }

  /** Writes a level 5 file of dense and sparse matrices, whose names have at most 8 letters. */
  public void writeMat(Map<String, ? extends DMatrix> variables) throws IOException {
    text(padded("MATLAB 5.0 MAT-file, written by procrustes-sweep", Mat5Reader.HEADER_BYTES - 12));
    int32(0, 0); // No objects follow.
    text("\0\1IM"); // The version, and the byte order.
    for (Map.Entry<String, ? extends DMatrix> variable : variables.entrySet()) {
      writeVariable(variable.getKey(), variable.getValue());
    }
  }

  /** Writes an archive as NumPy's {@code savez} does, and leaves the stream open. */
  public void writeNpz(Map<String, DMatrixRMaj> arrays) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    for (Map.Entry<String, DMatrixRMaj> array : arrays.entrySet()) {
      ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
      entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
      zip.putNextEntry(entry);
      OutputStream buffered = new BufferedOutputStream(zip);
      new BinaryWriter(buffered).writeNpy(array.getValue());
      buffered.flush();
    }
    zip.finish();
  }

  /** What a matrix takes in a MAT-file, after its tag. */
  public static long matBytes(DMatrix matrix) {
    int header = 16 + 16 + 16 + 8; // Flags, dimensions, the name, and the tag of the numbers.
    return header
        + (matrix instanceof DMatrixSparseCSC sparse
            ? indexBytes(sparse.nz_length) + indexBytes(sparse.numCols + 1) + 8L * sparse.nz_length
            : 8L * matrix.getNumRows() * matrix.getNumCols());
  }

  private void writeVariable(String name, DMatrix matrix) throws IOException {
    if (matBytes(matrix) > Integer.MAX_VALUE) {
      throw new IOException("a variable of a MAT-file holds at most 2 GB; use NumPy's format");
    }
    DMatrixSparseCSC sparse = matrix instanceof DMatrixSparseCSC stored ? stored : null;
    int32(Mat5Elements.MATRIX, (int) matBytes(matrix), Mat5Elements.UINT32, 8);
    int32(sparse == null ? Mat5Array.DOUBLE_CLASS : Mat5Array.SPARSE_CLASS);
    int32(sparse == null ? 0 : Math.max(1, sparse.nz_length));
    int32(Mat5Elements.INT32, 8, matrix.getNumRows(), matrix.getNumCols());
    int32(Mat5Elements.INT8, name.length());
    text(name + "\0".repeat(8 - name.length()));
    if (sparse != null) {
      indices(sparse.nz_rows, sparse.nz_length);
      indices(sparse.col_idx, sparse.numCols + 1);
      int32(Mat5Elements.DOUBLE, Double.BYTES * sparse.nz_length);
      for (int k = 0; k < sparse.nz_length; k++) {
        float64(sparse.nz_values[k]);
      }
      return;
    }
    int32(Mat5Elements.DOUBLE, Double.BYTES * matrix.getNumRows() * matrix.getNumCols());
    for (int column = 0; column < matrix.getNumCols(); column++) {
      for (int row = 0; row < matrix.getNumRows(); row++) {
        float64(matrix.get(row, column));
      }
    }
  }

  /** An element is padded to a multiple of eight bytes. */
  private void indices(int[] values, int count) throws IOException {
    int32(Mat5Elements.INT32, Integer.BYTES * count);
    int32(Arrays.copyOf(values, count));
    int32(new int[count % 2]);
  }

  private static long indexBytes(int count) {
    return 8 + (long) Integer.BYTES * (count + count % 2);
  }

  private void text(String text) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }

  private void int32(int... values) throws IOException {
    for (int value : values) {
      out.write(number.putInt(0, value).array(), 0, Integer.BYTES);
    }
  }

  private void float64(double value) throws IOException {
    out.write(number.putDouble(0, value).array());
  }

  private static String padded(String text, int length) {
    return text + " ".repeat(length - text.length());
  }
}
