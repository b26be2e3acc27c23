package procrustes.internal.io.binary;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.SparseBuilder;

/** Reads MAT-files of version 4: for each variable five integers, a name and the numbers. */
final class Mat4Reader {
  private static final int HEADER_BYTES = 20;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  private record Mat4Header(
      ByteOrder order,
      NumberType type,
      int kind,
      int rows,
      int columns,
      boolean complex,
      int nameLength) {
    long dataBytes() {
      return (long) rows * columns * type.bytes() * (complex ? 2 : 1);
    }
  }

  private Mat4Reader() {}

  /** The format has no signature, but no text looks like its header. */
  static boolean recognises(byte[] head) {
    return header(head).isPresent();
  }

  static DMatrix read(BufferedInputStream in, Variables variables, Origin origin)
      throws IOException {
    for (byte[] head = in.readNBytes(HEADER_BYTES);
        head.length > 0;
        head = in.readNBytes(HEADER_BYTES)) {
      if (head.length < HEADER_BYTES) {
        throw new EOFException();
      }
      Mat4Header header = header(head).orElseThrow(() -> Variables.damaged(origin));
      String name = new BinaryInput(in, header.order()).text(header.nameLength()).trim();
      Slice data = new Slice(in, header.dataBytes());
      variables.offer(
          name, variable -> load(header, new BinaryInput(data, header.order()), variable));
      data.finish();
    }
    return variables.chosen();
  }

  private static Optional<Mat4Header> header(byte[] head) {
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .filter(order -> head.length >= HEADER_BYTES)
        .flatMap(order -> header(ByteBuffer.wrap(head).order(order)).stream())
        .findFirst();
  }

  private static Optional<Mat4Header> header(ByteBuffer bytes) {
    // The first integer's decimal digits are the byte order, 0, the number type and the kind.
    int code = bytes.getInt() - (bytes.order().equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
    int rows = bytes.getInt();
    int columns = bytes.getInt();
    int complex = bytes.getInt();
    int nameLength = bytes.getInt();
    boolean valid =
        (code >= 0 && code / 10 < TYPES.size() && code % 10 <= SPARSE)
            && (rows >= 0 && columns >= 0 && (long) rows * columns < Long.MAX_VALUE / 16)
            && (complex == 0 || complex == 1)
            && (nameLength > 0 && nameLength <= Variables.MAX_NAME_LENGTH);
    if (!valid) {
      return Optional.empty();
    }
    NumberType type = TYPES.get(code / 10);
    return Optional.of(
        new Mat4Header(bytes.order(), type, code % 10, rows, columns, complex == 1, nameLength));
  }

  private static DMatrix load(Mat4Header header, BinaryInput data, Origin variable)
      throws IOException {
    if (header.kind() == TEXT) {
      throw Variables.notMatrix(variable, "text");
    }
    if (header.complex() || (header.kind() == SPARSE && header.columns() == 4)) {
      throw variable.error(Numbers.COMPLEX_REFUSAL);
    }
    DMatrixRMaj stored = Allocation.dense(header.rows(), header.columns(), variable.name());
    if (header.kind() != SPARSE) {
      return data.byColumns(stored, header.type(), variable);
    }
    if (header.columns() != 3) {
      throw Variables.damaged(variable);
    }
    for (int i = 0; i < stored.getNumElements(); i++) {
      stored.set(i % stored.numRows, i / stored.numRows, data.number(header.type()));
    }
    return fromTriplets(stored, variable);
  }

  /** Each row is a row index, a column index and a value. The last gives the matrix's size. */
  private static DMatrix fromTriplets(DMatrixRMaj triplets, Origin variable) {
    int entries = triplets.numRows - 1;
    long rows = (long) triplets.get(entries, 0);
    long columns = (long) triplets.get(entries, 1);
    SparseBuilder builder = new SparseBuilder(rows, columns, entries, variable.name());
    for (int entry = 0; entry < entries; entry++) {
      int row = (int) triplets.get(entry, 0);
      int column = (int) triplets.get(entry, 1);
      if (row < 1 || row > rows || column < 1 || column > columns) {
        throw Variables.damaged(variable);
      }
      builder.add(row - 1, column - 1, triplets.get(entry, 2));
    }
    return builder.build(variable);
  }
}
