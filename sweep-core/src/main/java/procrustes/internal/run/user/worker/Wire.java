package procrustes.internal.run.user.worker;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.Parameter;

/**
 * The pipes to a worker: worker.py or procrustes_worker.m. Numbers are little-endian, a matrix is
 * its doubles by rows, and a text is a length and UTF-8.
 *
 * <p>A job opens with its settings, as {@link #putValue} writes them. Each message of the worker is
 * led by its kind, and by the wall and processor nanoseconds of the user's code since the last.
 *
 * <ul>
 *   <li>A solver is sent X₀, and makes requests. All but the last get a {@link Reply}.
 *   <li>An objective says LOADED, with numbers that tell what it offers. Then we make the requests,
 *       each answered by RETURNED or FAILED, until we say RETURNED.
 * </ul>
 *
 * <p>A job closes with the worker's resident bytes, or with −1 if it is unfit for another.
 */
public final class Wire {
  /** In the order of the workers. */
  public enum Request {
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
    /** Whether a library or memory was lacking, and the message. */
    FAILED,
    /** X; answered with named numbers. */
    METRICS
  }

  /** In the order of the workers. */
  public enum Reply {
    GRANTED,
    STOP
  }

  /** What leads each request. */
  public record Header(Request request, long nanos, long cpuNanos) {}

  private static final byte[] READY = "\0procrustes worker\n".getBytes(StandardCharsets.US_ASCII);
  private static final Request[] REQUESTS = Request.values();
  private static final int BUFFER = 1 << 16;
  private static final int BATCH = BUFFER / Double.BYTES;

  private final InputStream in;
  private final OutputStream out;
  private final ByteBuffer incoming = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer outgoing = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);

  public Wire(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Waits for the worker, past anything that a wrapper or a start-up file has printed. */
  public void awaitReady() throws IOException {
    int matched = 0;
    while (matched < READY.length) {
      int next = readByte();
      matched = next == READY[matched] ? matched + 1 : next == READY[0] ? 1 : 0;
    }
  }

  public Header readHeader() throws IOException {
    ByteBuffer bytes = read(1 + 2 * Long.BYTES);
    return new Header(oneOf(REQUESTS, bytes.get()), bytes.getLong(), bytes.getLong());
  }

  public <T> T readOneOf(T[] choices) throws IOException {
    return oneOf(choices, readByte());
  }

  public int readByte() throws IOException {
    return read(1).get();
  }

  public String readText() throws IOException {
    int length = read(Integer.BYTES).getInt();
    if (length < 0 || length > BUFFER) {
      throw new IOException("a message of " + length + " bytes");
    }
    return new String(read(length).array(), 0, length, StandardCharsets.UTF_8);
  }

  long readLong() throws IOException {
    return read(Long.BYTES).getLong();
  }

  public double readNumber() throws IOException {
    return read(Double.BYTES).getDouble();
  }

  /** Reads a count, and so many names with a number each. */
  public SortedMap<String, Double> readNumbers() throws IOException {
    SortedMap<String, Double> numbers = new TreeMap<>();
    for (int left = read(Integer.BYTES).getInt(); left > 0; left--) {
      numbers.put(readText(), readNumber());
    }
    return numbers;
  }

  public DMatrixRMaj readInto(DMatrixRMaj matrix) throws IOException {
    int entries = matrix.getNumElements();
    for (int done = 0; done < entries; done += BATCH) {
      int count = Math.min(BATCH, entries - done);
      read(count * Double.BYTES).asDoubleBuffer().get(matrix.data, done, count);
    }
    return matrix;
  }

  /** Puts a {@link Request} or a {@link Reply}. */
  @SuppressWarnings("EnumOrdinal") // The order is the protocol's.
  public Wire put(Enum<?> message) throws IOException {
    room(1).put((byte) message.ordinal());
    return this;
  }

  public Wire putInteger(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public Wire putNumber(double value) throws IOException {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  /** Puts a tag, and a number, a boolean, a map of such values, or else a text. */
  Wire putValue(Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      room(1).put((byte) 'r');
      putInteger(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        putValue(entry.getKey()).putValue(entry.getValue());
      }
    } else if (value instanceof Double number) {
      room(1 + Double.BYTES).put((byte) 'd').putDouble(number);
    } else if (value instanceof Number whole) {
      room(1 + Long.BYTES).put((byte) 'l').putLong(whole.longValue());
    } else if (value instanceof Boolean flag) {
      room(2).put((byte) 'b').put((byte) (flag ? 1 : 0));
    } else {
      byte[] text = Parameter.text(value).getBytes(StandardCharsets.UTF_8);
      room(1).put((byte) 's');
      putInteger(text.length).drain();
      out.write(text);
    }
    return this;
  }

  public Wire put(DMatrixRMaj matrix) throws IOException {
    int entries = matrix.getNumElements();
    for (int done = 0; done < entries; done += BATCH) {
      int count = Math.min(BATCH, entries - done);
      room(count * Double.BYTES).asDoubleBuffer().put(matrix.data, done, count);
      outgoing.position(outgoing.position() + count * Double.BYTES);
    }
    return this;
  }

  /** Sends what has been put, in one write if it is small: each write wakes the other side. */
  public void send() throws IOException {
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
