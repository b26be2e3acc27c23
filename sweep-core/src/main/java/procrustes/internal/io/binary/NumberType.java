package procrustes.internal.io.binary;

import java.nio.ByteBuffer;

/** The ways in which binary files store a number. */
enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  int bytes() {
    return bytes;
  }

  /** Returns the double nearest to the number at the start of the buffer. */
  double decode(ByteBuffer buffer) {
    return switch (this) {
      case INT8 -> buffer.get(0);
      case UINT8 -> Byte.toUnsignedInt(buffer.get(0));
      case INT16 -> buffer.getShort(0);
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(0));
      case INT32 -> buffer.getInt(0);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(0));
      case INT64 -> (double) buffer.getLong(0);
      case UINT64 -> unsigned(buffer.getLong(0));
      case FLOAT16 -> half(buffer.getShort(0));
      case FLOAT32 -> buffer.getFloat(0);
      case FLOAT64 -> buffer.getDouble(0);
    };
  }

  /** Both halves convert exactly, so their sum is rounded once. */
  private static double unsigned(long bits) {
    return (double) (bits >>> 32) * 0x1p32 + (double) (bits & 0xFFFFFFFFL);
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    double fraction = (bits & 0x3FF) / 1024.0;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb(fraction, -14);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1 + fraction, exponent - 15);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
