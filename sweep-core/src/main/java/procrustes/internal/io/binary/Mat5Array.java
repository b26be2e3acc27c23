package procrustes.internal.io.binary;

import java.io.IOException;
import org.ejml.data.DMatrix;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.SparseBuilder;

/**
 * A variable of a level 5 MAT-file, read as far as its name.
 *
 * @param flags the array's class in the low byte, and its attributes above
 * @param depth the product of the dimensions after the second
 */
record Mat5Array(long flags, long rows, long columns, double depth, Mat5Elements elements) {
  static final int DOUBLE_CLASS = 6;

  static final int SPARSE_CLASS = 5;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int LOGICAL = 0x200;
  private static final int COMPLEX = 0x800;

  /** Offers the variable that {@code elements} hold, and says whether it was loaded. */
  static boolean offer(Mat5Elements elements, Variables variables, Origin origin)
      throws IOException {
    long flags = elements.next().uint32();
    long rows = 1;
    long columns = 1;
    double depth = 1;
    if ((flags & 0xFF) != OPAQUE_CLASS) { // Tables, strings and other objects have no dimensions.
      BinaryInput dimensions = elements.next();
      if (elements.count() < 2) {
        throw Variables.damaged(origin);
      }
      rows = dimensions.uint32();
      columns = dimensions.uint32();
      for (long i = 2; i < elements.count(); i++) {
        depth *= (double) dimensions.uint32();
      }
    }
    String name = elements.nextName();
    // MATLAB keeps the contents of objects in a last variable without a name.
    return !name.isEmpty()
        && variables.offer(name, new Mat5Array(flags, rows, columns, depth, elements)::load);
  }

  private DMatrix load(Origin variable) throws IOException {
    int arrayClass = (int) (flags & 0xFF);
    if (arrayClass < SPARSE_CLASS || arrayClass > LAST_NUMERIC_CLASS) {
      throw Variables.notMatrix(variable, describe(arrayClass));
    }
    if ((flags & COMPLEX) != 0) {
      throw variable.error(Numbers.COMPLEX_REFUSAL);
    }
    if (depth != 1) {
      throw variable.error("the array has more than 2 dimensions, and a matrix has 2");
    }
    Allocation.requireShape(rows, columns, variable.name());
    BinaryInput first = elements.next();
    NumberType type = elements.type();
    // Octave gives a sparse logical matrix the class of a dense one; its row indices betray it.
    if (arrayClass == SPARSE_CLASS || (isLogical() && type == NumberType.INT32)) {
      return loadSparse(first, variable);
    }
    if (elements.count() != rows * columns) {
      throw Variables.damaged(variable);
    }
    return first.byColumns(Allocation.dense(rows, columns, variable.name()), type, variable);
  }

  private DMatrix loadSparse(BinaryInput first, Origin variable) throws IOException {
    long capacity = elements.count();
    SparseBuilder builder = new SparseBuilder(rows, columns, capacity, variable.name());
    int[] rowIndices = integers(first, capacity, variable);
    int[] starts = integers(elements.next(), columns + 1, variable);
    int entries = starts[starts.length - 1];
    BinaryInput values = elements.next();
    // MATLAB stores logical entries as bytes, yet tags them as doubles.
    boolean bytes = isLogical() && elements.length() < (long) entries * elements.type().bytes();
    NumberType type = bytes ? NumberType.UINT8 : elements.type();
    if (starts[0] != 0 || entries > Math.min(capacity, elements.length() / type.bytes())) {
      throw Variables.damaged(variable);
    }
    for (int column = 0; column < columns; column++) {
      if (starts[column + 1] < starts[column] || starts[column + 1] > entries) {
        throw Variables.damaged(variable);
      }
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        if (rowIndices[entry] < 0 || rowIndices[entry] >= rows) {
          throw Variables.damaged(variable);
        }
        builder.add(rowIndices[entry], column, values.number(type));
      }
    }
    return builder.build(variable);
  }

  private int[] integers(BinaryInput content, long count, Origin variable) throws IOException {
    if (elements.count() != count) {
      throw Variables.damaged(variable);
    }
    int[] integers = new int[(int) count];
    for (int i = 0; i < integers.length; i++) {
      integers[i] = (int) content.number(elements.type());
    }
    return integers;
  }

  private boolean isLogical() {
    return (flags & LOGICAL) != 0;
  }

  private static String describe(int arrayClass) {
    return switch (arrayClass) {
      case 1 -> "a cell array";
      case 2 -> "a struct";
      case 4 -> "text";
      default -> "a table or another object";
    };
  }
}
