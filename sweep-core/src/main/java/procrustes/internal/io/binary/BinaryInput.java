package procrustes.internal.io.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;

/** Numbers from a stream, in one byte order. Data that ends early gives an {@link EOFException}. */
final class BinaryInput {
  private final InputStream in;
  private final ByteBuffer number;

  /** Reads nothing ahead, so {@code in} should be buffered. */
  BinaryInput(InputStream in, ByteOrder order) {
    this.in = in;
    this.number = ByteBuffer.allocate(Long.BYTES).order(order);
  }

  double number(NumberType type) throws IOException {
    fill(number.array(), type.bytes());
    return type.decode(number);
  }

  long uint32() throws IOException {
    return (long) number(NumberType.UINT32);
  }

  /** Reads text of one byte a character. The caller has bounded the length. */
  String text(int length) throws IOException {
    byte[] bytes = new byte[length];
    fill(bytes, length);
    return new String(bytes, ISO_8859_1);
  }

  /** Fills a matrix with finite entries stored row by row. */
  DMatrixRMaj byRows(DMatrixRMaj matrix, NumberType type, Origin origin) throws IOException {
    for (int row = 0; row < matrix.numRows; row++) {
      for (int column = 0; column < matrix.numCols; column++) {
        matrix.set(row, column, Numbers.requireFinite(number(type), row, column, origin));
      }
    }
    return matrix;
  }

  /** Fills a matrix with finite entries stored column by column. */
  DMatrixRMaj byColumns(DMatrixRMaj matrix, NumberType type, Origin origin) throws IOException {
    for (int column = 0; column < matrix.numCols; column++) {
      for (int row = 0; row < matrix.numRows; row++) {
        matrix.set(row, column, Numbers.requireFinite(number(type), row, column, origin));
      }
    }
    return matrix;
  }

  private void fill(byte[] bytes, int length) throws IOException {
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException();
    }
  }
}
