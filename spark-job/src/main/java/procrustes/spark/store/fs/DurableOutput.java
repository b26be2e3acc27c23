package procrustes.spark.store.fs;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.parquet.io.PositionOutputStream;

/**
 * A new file that is on disk once it is closed, so that a power cut cannot leave it empty after a
 * rename. A full disk, which Hadoop throws as an {@link Error}, is an exception that names the
 * file.
 */
public final class DurableOutput extends PositionOutputStream {
  private interface StreamCall {
    void run() throws IOException;
  }

  private final Path file;
  private final FSDataOutputStream out;
  private boolean closed;

  public DurableOutput(Folder folder, Path file) throws IOException {
    this.file = file;
    out = folder.fileSystem().create(file);
  }

  @Override
  public long getPos() {
    return out.getPos();
  }

  @Override
  public void write(int value) throws IOException {
    attempt(() -> out.write(value));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    attempt(() -> out.write(bytes, offset, length));
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      attempt(
          () -> {
            try (out) {
              if (out.hasCapability(StreamCapabilities.HSYNC)) {
                out.hsync();
              }
            }
          });
    }
  }

  private void attempt(StreamCall operation) throws IOException {
    try {
      operation.run();
    } catch (FSError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      // Not chained: commands show the innermost message, which would lack the file.
      IOException failure = new IOException("cannot write " + file + ": " + cause.getMessage());
      failure.addSuppressed(e);
      throw failure;
    }
  }
}
