package procrustes.spark.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads one Parquet file without a Spark job, by calls that Parquet 1.13 has. Wrong bytes give a
 * {@link DamagedFileException}; a file system that fails to deliver them never does.
 */
final class ParquetInput implements Closeable {
  /** Receives the rows of a file. */
  interface RowSink {
    void accept(Group row) throws IOException;
  }

  private interface Step<T> {
    T run() throws IOException;
  }

  private final Folder folder;
  private final StoredFile file;
  private final ParquetFileReader reader;
  private @Nullable IOException undelivered;

  /** Reads the footer. */
  ParquetInput(Folder folder, StoredFile file) throws IOException {
    this.folder = folder;
    this.file = file;
    var options =
        HadoopReadOptions.builder(folder.configuration()).usePageChecksumVerification(true).build();
    FSDataInputStream in = folder.fileSystem().open(file.path());
    Source source = new Source(in, watched(in));
    reader = decode(() -> ParquetFileReader.open(source, options));
  }

  /** Reads those of the named columns that a file has. */
  static void read(Folder folder, StoredFile file, Collection<String> columns, RowSink sink)
      throws IOException {
    try (ParquetInput input = new ParquetInput(folder, file)) {
      MessageType stored = input.schema();
      List<Type> fields =
          stored.getFields().stream().filter(field -> columns.contains(field.getName())).toList();
      input.read(new MessageType(stored.getName(), fields), sink);
    }
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  Map<String, String> metadata() {
    return reader.getFileMetaData().getKeyValueMetaData();
  }

  /** Reads rows of the given schema. Columns that the file lacks are null. */
  void read(MessageType schema, RowSink sink) throws IOException {
    MessageType request = StandardLists.request(schema, schema());
    reader.setRequestedSchema(request);
    var columns = new ColumnIOFactory().getColumnIO(request, schema());
    for (int group = 0; group < reader.getRowGroups().size(); group++) {
      PageReadStore pages = decode(reader::readNextRowGroup);
      RecordReader<Group> rows =
          decode(() -> columns.getRecordReader(pages, StandardLists.reading(schema, request)));
      for (long row = 0; row < pages.getRowCount(); row++) {
        sink.accept(decode(rows::read));
      }
    }
  }

  /** Compares every page with its checksum, and decodes none. */
  void verifyPages() throws IOException {
    for (int group = 0; group < reader.getRowGroups().size(); group++) {
      decode(reader::readNextRowGroup);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private <T> T decode(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      IOException failure =
          undelivered == null ? new DamagedFileException(folder, file) : undelivered;
      // Not chained: commands show the innermost message, which would lack the file.
      failure.addSuppressed(e);
      throw failure;
    }
  }

  private <T> T deliver(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (EOFException tooShort) {
      throw tooShort;
    } catch (IOException | RuntimeException | FSError e) {
      undelivered =
          new IOException("cannot read " + folder.describe(file.path()) + ": " + e.getMessage());
      throw new IOException(e);
    }
  }

  private InputStream watched(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read() throws IOException {
        return deliver(stream::read);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return deliver(() -> stream.read(bytes, offset, length));
      }
    };
  }

  /** The open file, which notes the failures that are not the fault of its content. */
  private final class Source extends DelegatingSeekableInputStream implements InputFile {
    private final FSDataInputStream in;

    Source(FSDataInputStream in, InputStream watched) {
      super(watched);
      this.in = in;
    }

    @Override
    public long getPos() throws IOException {
      return deliver(in::getPos);
    }

    @Override
    public void seek(long position) throws IOException {
      deliver(
          () -> {
            in.seek(position);
            return position;
          });
    }

    @Override
    public long getLength() {
      return file.bytes();
    }

    @Override
    public SeekableInputStream newStream() {
      return this;
    }
  }
}
