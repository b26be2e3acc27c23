package procrustes.spark.store.parquet;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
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
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import procrustes.spark.store.fs.DamagedFileException;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.StoredFile;

/**
 * Reads one Parquet file without a Spark job, by calls that Parquet 1.13 has. Wrong bytes give a
 * {@link DamagedFileException}; a file system that fails to deliver them never does.
 */
public final class ParquetInput implements Closeable {
  /** Receives the rows of a file. */
  public interface RowSink<T> {
    void accept(T row) throws IOException;
  }

  private interface FileCall<T> {
    T run() throws IOException;
  }

  private final Folder folder;
  private final StoredFile file;
  private final ParquetFileReader reader;
  private @Nullable IOException undelivered;

  /** Reads the footer. */
  public ParquetInput(Folder folder, StoredFile file) throws IOException {
    this.folder = folder;
    this.file = file;
    var options =
        HadoopReadOptions.builder(folder.configuration()).usePageChecksumVerification(true).build();
    FSDataInputStream in = folder.fileSystem().open(file.path());
    Source source = new Source(in, watched(in));
    reader = decode(() -> ParquetFileReader.open(source, options));
  }

  public MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  public Map<String, String> metadata() {
    return reader.getFileMetaData().getKeyValueMetaData();
  }

  /** Returns those of the named columns that the file has. */
  public MessageType select(Collection<String> columns) {
    return new MessageType(
        schema().getName(),
        schema().getFields().stream().filter(field -> columns.contains(field.getName())).toList());
  }

  /** Reads rows of the given schema. Columns that the file lacks are null. */
  public void read(MessageType schema, RowSink<Group> sink) throws IOException {
    MessageType request = StandardLists.request(schema, schema());
    read(request, StandardLists.reading(schema, request), sink);
  }

  /** Reads the cells of some columns that {@link #select} gave, none of which is a list. */
  public void readCells(MessageType selection, RowSink<@Nullable Object[]> sink)
      throws IOException {
    read(selection, new FlatRows(selection), sink);
  }

  private <T> void read(MessageType request, RecordMaterializer<T> materializer, RowSink<T> sink)
      throws IOException {
    reader.setRequestedSchema(request);
    var columns = new ColumnIOFactory().getColumnIO(request, schema());
    for (int group = 0; group < reader.getRowGroups().size(); group++) {
      PageReadStore pages = decode(reader::readNextRowGroup);
      RecordReader<T> rows = decode(() -> columns.getRecordReader(pages, materializer));
      for (long row = 0; row < pages.getRowCount(); row++) {
        sink.accept(decode(rows::read));
      }
    }
  }

  /** Compares every page with its checksum, and decodes none. */
  public void verifyPages() throws IOException {
    for (int group = 0; group < reader.getRowGroups().size(); group++) {
      decode(reader::readNextRowGroup);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private <T> T decode(FileCall<T> call) throws IOException {
    try {
      return call.run();
    } catch (IOException | RuntimeException e) {
      IOException failure =
          undelivered == null ? new DamagedFileException(folder, file) : undelivered;
      // Not chained: commands show the innermost message, which would lack the file.
      failure.addSuppressed(e);
      throw failure;
    }
  }

  private <T> T deliver(FileCall<T> call) throws IOException {
    try {
      return call.run();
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
