package procrustes.internal.io.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import procrustes.internal.io.source.Origin;

/** A cursor over the tagged, padded data elements that make up a variable of a MAT-file. */
final class Mat5Elements {
  static final int INT8 = 1;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int DOUBLE = 9;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;

  private final InputStream in;
  private final ByteOrder order;
  private final Origin origin;
  private Slice content;
  private int code;
  private long length;
  private long padding;

  Mat5Elements(InputStream in, ByteOrder order, Origin origin) {
    this.in = in;
    this.order = order;
    this.origin = origin;
    this.content = new Slice(in, 0);
  }

  /** Moves to the next element, and returns its content. */
  BinaryInput next() throws IOException {
    content.finish();
    new Slice(in, padding).finish();
    BinaryInput tag = new BinaryInput(in, order);
    long first = tag.uint32();
    boolean small = first >> 16 != 0; // Up to four bytes share their eight with the tag.
    code = (int) (first & 0xFFFF);
    length = small ? first >> 16 : tag.uint32();
    padding = small ? 4 - length : -length & 7;
    if (padding < 0) {
      throw Variables.damaged(origin);
    }
    content = new Slice(in, length);
    return new BinaryInput(content, order);
  }

  /** Moves to the next element, and returns it as a name. */
  String nextName() throws IOException {
    BinaryInput name = next();
    if (length > Variables.MAX_NAME_LENGTH) {
      throw Variables.damaged(origin);
    }
    return name.text((int) length);
  }

  /** The length of the current element in bytes. */
  long length() {
    return length;
  }

  /** How many numbers the current element holds. */
  long count() {
    return length / type().bytes();
  }

  /** How the current element stores its numbers, which may be narrower than their class. */
  NumberType type() {
    return switch (code) {
      case INT8 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case INT32 -> NumberType.INT32;
      case UINT32 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case DOUBLE -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw Variables.damaged(origin);
    };
  }
}
