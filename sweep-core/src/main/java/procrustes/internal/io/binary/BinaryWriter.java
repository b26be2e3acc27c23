package procrustes.internal.io.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ejml.data.DMatrixRMaj;

/** Writes the binary formats: little-endian doubles, and no date, so equal matrices match. */
public final class BinaryWriter {
  /** What a MAT-file's variable takes before its numbers: flags, dimensions, name and a tag. */
  private static final int MAT_ARRAY_HEADER_BYTES = 16 + 16 + 16 + 8;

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
    long dataBytes = (long) matrix.getNumElements() * Double.BYTES;
    if (dataBytes + MAT_ARRAY_HEADER_BYTES > Integer.MAX_VALUE) {
      throw new IOException("a variable of a MAT-file holds at most 2 GB; use .npy");
    }
    text(padded("MATLAB 5.0 MAT-file, written by procrustes-sweep", Mat5Reader.HEADER_BYTES - 12));
    int32(0, 0); // No objects follow.
    text("\0\1IM"); // The version, and the byte order.
    int32(Mat5Elements.MATRIX, MAT_ARRAY_HEADER_BYTES + (int) dataBytes);
    int32(Mat5Elements.UINT32, 8, Mat5Array.DOUBLE_CLASS, 0);
    int32(Mat5Elements.INT32, 8, matrix.numRows, matrix.numCols);
    int32(Mat5Elements.INT8, 1, 'X', 0);
    int32(Mat5Elements.DOUBLE, (int) dataBytes);
    for (int column = 0; column < matrix.numCols; column++) {
      for (int row = 0; row < matrix.numRows; row++) {
        float64(matrix.get(row, column));
      }
    }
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
