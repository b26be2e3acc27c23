package procrustes.internal.io.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The next bytes of a stream, which must all be there. Closing it leaves the stream open. */
final class Slice extends InputStream {
  private final InputStream in;
  private long remaining;

  Slice(InputStream in, long length) {
    this.in = in;
    this.remaining = length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (remaining == 0) {
      return length == 0 ? 0 : -1;
    }
    int count = in.read(bytes, offset, (int) Math.min(length, remaining));
    if (count < 0) {
      throw new EOFException();
    }
    remaining -= count;
    return count;
  }

  /** Reads to the slice's end. Seeking there would not notice a truncated file. */
  void finish() throws IOException {
    if (remaining > 0) {
      transferTo(OutputStream.nullOutputStream());
    }
  }
}
