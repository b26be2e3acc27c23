package procrustes.internal.run.user;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ejml.data.DMatrixRMaj;

/**
 * The pipes to worker.py. Numbers are little-endian, a matrix is its doubles by rows, and a block
 * is a length and bytes.
 *
 * <p>A run opens with a block of JSON, a block with the script, and X₀. The worker then makes
 * requests, each led by its kind and by the script's wall and processor nanoseconds since the last.
 * All but the last get a {@link Reply}. A final byte says whether the worker is fit for more runs.
 */
final class Wire {
  /** In the order of worker.py. */
  enum Request {
    /** The script's top level has run, and {@code solve} is next. */
    LOADED,
    /** X; granted with F and G. */
    EVALUATE,
    /** X and Z; granted with the product. */
    HESSIAN,
    /** X. */
    ITERATE,
    /** A byte for A, B or C; granted with its rows, columns and entries. */
    DATA,
    /** X. */
    RETURNED,
    /** A block with the message. */
    FAILED
  }

  /** In the order of worker.py. */
  enum Reply {
    GRANTED,
    STOP
  }

  /** What leads each request. */
  record Header(Request request, long nanos, long cpuNanos) {}

  private static final byte[] READY = "\0procrustes worker\n".getBytes(StandardCharsets.US_ASCII);
  private static final Request[] REQUESTS = Request.values();
  private static final int BUFFER = 1 << 16;
  private static final int BATCH = BUFFER / Double.BYTES;

  private final InputStream in;
  private final OutputStream out;
  private final ByteBuffer incoming = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer outgoing = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);

  Wire(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Waits for the worker, past anything that a wrapper or a start-up file has printed. */
  void awaitReady() throws IOException {
    int matched = 0;
    while (matched < READY.length) {
      int next = readByte();
      matched = next == READY[matched] ? matched + 1 : next == READY[0] ? 1 : 0;
    }
  }

  Header readHeader() throws IOException {
    ByteBuffer bytes = read(1 + 2 * Long.BYTES);
    return new Header(oneOf(REQUESTS, bytes.get()), bytes.getLong(), bytes.getLong());
  }

  <T> T readOneOf(T[] choices) throws IOException {
    return oneOf(choices, readByte());
  }

  int readByte() throws IOException {
    return read(1).get();
  }

  String readText() throws IOException {
    int length = read(Integer.BYTES).getInt();
    if (length < 0 || length > BUFFER) {
      throw new IOException("a message of " + length + " bytes");
    }
    return new String(read(length).array(), 0, length, StandardCharsets.UTF_8);
  }

  DMatrixRMaj readInto(DMatrixRMaj matrix) throws IOException {
    int entries = matrix.getNumElements();
    for (int done = 0; done < entries; done += BATCH) {
      int count = Math.min(BATCH, entries - done);
      read(count * Double.BYTES).asDoubleBuffer().get(matrix.data, done, count);
    }
    return matrix;
  }

  Wire put(Reply reply) throws IOException {
    room(1).put((byte) (reply == Reply.GRANTED ? 0 : 1));
    return this;
  }

  Wire putInteger(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  Wire putNumber(double value) throws IOException {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  Wire putBlock(byte[] bytes) throws IOException {
    putInteger(bytes.length).drain();
    out.write(bytes);
    return this;
  }

  Wire put(DMatrixRMaj matrix) throws IOException {
    int entries = matrix.getNumElements();
    for (int done = 0; done < entries; done += BATCH) {
      int count = Math.min(BATCH, entries - done);
      room(count * Double.BYTES).asDoubleBuffer().put(matrix.data, done, count);
      outgoing.position(outgoing.position() + count * Double.BYTES);
    }
    return this;
  }

  /** Sends what has been put, in one write if it is small: each write wakes the other side. */
  void send() throws IOException {
    drain();
    out.flush();
  }

  private ByteBuffer read(int length) throws IOException {
    if (in.readNBytes(incoming.array(), 0, length) < length) {
      throw new EOFException();
    }
    return incoming.clear();
  }

  private ByteBuffer room(int length) throws IOException {
    if (outgoing.remaining() < length) {
      drain();
    }
    return outgoing;
  }

  private void drain() throws IOException {
    out.write(outgoing.array(), 0, outgoing.position());
    outgoing.clear();
  }

  private static <T> T oneOf(T[] choices, int index) throws IOException {
    if (index < 0 || index >= choices.length) {
      throw new IOException("an unknown message");
    }
    return choices[index];
  }
}
