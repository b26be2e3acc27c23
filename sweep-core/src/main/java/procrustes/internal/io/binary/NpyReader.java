package procrustes.internal.io.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;

/** Reads NumPy's {@code .npy} format, versions 1 to 3. Nothing is unpickled or evaluated. */
final class NpyReader {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_HEADER_LENGTH = 65_535;
  private static final Pattern TYPE = field("descr", "['\"]([<>|=]?[^'\"]*+)['\"]|\\[");
  private static final Pattern ORDER = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([\\d\\sL,]*+)\\)");

  private NpyReader() {}

  /** Reads a matrix or, if several are welcome, one for each first index of three. */
  static List<DMatrix> read(InputStream in, boolean several, Origin origin) throws IOException {
    String header = header(new BinaryInput(in, ByteOrder.LITTLE_ENDIAN), origin);
    String description = value(TYPE, header, origin);
    NumberType type = type(description, origin);
    boolean fortranOrder = value(ORDER, header, origin).equals("True");
    long[] shape = shape(value(SHAPE, header, origin), several, origin);
    Allocation.requireShape(shape[1], shape[2], origin.name());
    // With the last two indices run together, the array is a matrix with a row for each layer.
    DMatrixRMaj matrix =
        shape[0] == 1
            ? Allocation.dense(shape[1], shape[2], origin.name())
            : Allocation.dense(shape[0], shape[1] * shape[2], origin.name());

    ByteOrder order = description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    BinaryInput data = new BinaryInput(in, order);
    if (fortranOrder) {
      data.byColumns(matrix, type, origin);
    } else {
      data.byRows(matrix, type, origin);
    }
    if (in.read() >= 0) {
      throw origin.error("more data follows the array; save one array to a file");
    }
    return shape[0] == 1
        ? List.of(matrix)
        : layers(matrix, (int) shape[1], (int) shape[2], fortranOrder, origin);
  }

  private static List<DMatrix> layers(
      DMatrixRMaj stack, int rows, int columns, boolean fortranOrder, Origin origin) {
    List<DMatrix> layers = new ArrayList<>();
    for (int layer = 0; layer < stack.numRows; layer++) {
      DMatrixRMaj matrix = Allocation.dense(rows, columns, origin.name());
      for (int entry = 0; entry < stack.numCols; entry++) {
        matrix.set(
            entry,
            stack.get(layer, fortranOrder ? entry % columns * rows + entry / columns : entry));
      }
      layers.add(matrix);
    }
    return layers;
  }

  private static String header(BinaryInput in, Origin origin) throws IOException {
    int version = in.text(MAGIC.length() + 2).charAt(MAGIC.length());
    if (version < 1 || version > 3) {
      throw origin.error("version " + version + " of the .npy format is unknown");
    }
    double length = in.number(version == 1 ? NumberType.UINT16 : NumberType.UINT32);
    if (length > MAX_HEADER_LENGTH) {
      throw origin.error("the .npy header is damaged");
    }
    return in.text((int) length);
  }

  /** The numbers of layers, rows and columns. */
  private static long[] shape(String shape, boolean several, Origin origin) {
    List<String> sizes = Line.words(shape.replace(',', ' ').replace('L', ' '));
    if (sizes.size() > (several ? 3 : 2)) {
      throw origin.error(
          "the array has "
              + sizes.size()
              + " dimensions, and a matrix has 2; the command consensus takes 3");
    }
    if (sizes.stream().anyMatch(size -> size.length() > 18)) {
      throw origin.error("the .npy header is damaged");
    }
    if (sizes.size() == 3) {
      return sizes.stream().mapToLong(Long::parseLong).toArray();
    }
    long rows = sizes.isEmpty() ? 1 : Long.parseLong(sizes.get(0));
    long columns = sizes.size() < 2 ? 1 : Long.parseLong(sizes.get(1));
    if (sizes.size() == 1) {
      origin.notice("read the one-dimensional array as a column");
    }
    return new long[] {1, rows, columns};
  }

  private static NumberType type(String description, Origin origin) {
    return switch (description.replaceFirst("^[<>|=]", "")) {
      case "i1" -> NumberType.INT8;
      case "u1", "b1" -> NumberType.UINT8;
      case "i2" -> NumberType.INT16;
      case "u2" -> NumberType.UINT16;
      case "i4" -> NumberType.INT32;
      case "u4" -> NumberType.UINT32;
      case "i8" -> NumberType.INT64;
      case "u8" -> NumberType.UINT64;
      case "f2" -> NumberType.FLOAT16;
      case "f4" -> NumberType.FLOAT32;
      case "f8" -> NumberType.FLOAT64;
      case "c8", "c16", "c32" -> throw origin.error(Numbers.COMPLEX_REFUSAL);
      case "" -> throw origin.error("the array has named fields; save a plain array of numbers");
      default ->
          throw origin.error(
              "cannot read the dtype " + Origin.quote(description) + "; save a.astype(float)");
    };
  }

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+(?:" + value + ")");
  }

  private static String value(Pattern field, String header, Origin origin) {
    Matcher matcher = field.matcher(header);
    if (!matcher.find()) {
      throw origin.error("the .npy header is damaged");
    }
    return matcher.group(1) == null ? "" : matcher.group(1);
  }
}
