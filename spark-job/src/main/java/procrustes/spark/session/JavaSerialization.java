package procrustes.spark.session;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Objects as bytes, which pass through any Spark serializer. Kryo cannot handle records. The bytes
 * come in chunks, as one array holds at most 2 GiB.
 */
public final class JavaSerialization {
  /** Under half of G1's smallest region, so that no chunk needs a region to itself. */
  static final int CHUNK_BYTES = 256_000;

  private JavaSerialization() {}

  public static byte[][] wrap(Serializable value) {
    Chunks chunks = new Chunks();
    try (ObjectOutputStream out = new ObjectOutputStream(chunks)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return chunks.finish();
  }

  /** Classes resolve through the loader of this caller, which is the job jar's. */
  public static <T> T unwrap(byte[][] chunks, Class<T> type) throws IOException {
    var streams = Arrays.stream(chunks).map(ByteArrayInputStream::new).toList();
    try (var in =
        new ObjectInputStream(new SequenceInputStream(Collections.enumeration(streams)))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("the executor has another version of the job jar", e);
    }
  }

  private static final class Chunks extends OutputStream {
    private final List<byte[]> full = new ArrayList<>();
    private final ByteArrayOutputStream current = new ByteArrayOutputStream();

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int written = 0; written < length; ) {
        int count = Math.min(length - written, CHUNK_BYTES - current.size());
        current.write(bytes, offset + written, count);
        written += count;
        if (current.size() == CHUNK_BYTES) {
          full.add(current.toByteArray());
          current.reset();
        }
      }
    }

    byte[][] finish() {
      full.add(current.toByteArray());
      return full.toArray(byte[][]::new);
    }
  }
}
