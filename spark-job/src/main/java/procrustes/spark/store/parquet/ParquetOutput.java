package procrustes.spark.store.parquet;

import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import procrustes.spark.store.fs.Cleanup;
import procrustes.spark.store.fs.DurableOutput;
import procrustes.spark.store.fs.Folder;

/** Writes one Parquet file without a Spark job, by calls that Parquet 1.13 has. */
public final class ParquetOutput {
  private static final long ROW_GROUP_BYTES = 16L << 20;

  private final Folder folder;
  private final Path file;
  private final MessageType schema;
  private final DurableOutput stream;
  private final ParquetWriter<Group> writer;

  public ParquetOutput(Folder folder, Path file, MessageType schema, Map<String, String> metadata)
      throws IOException {
    this.folder = folder;
    this.file = file;
    this.schema = schema;
    stream = new DurableOutput(folder, file);
    // One row with a list can be megabytes, so the size is then checked after every row.
    boolean largeRows = schema.getFields().stream().anyMatch(StandardLists::isBare);
    try {
      writer =
          new Builder(new Opened(stream), new StandardLists.Writing(schema, metadata))
              .withConf(folder.configuration())
              .withCompressionCodec(CompressionCodecName.SNAPPY)
              .withRowGroupSize(ROW_GROUP_BYTES)
              .withMinRowCountForPageSizeCheck(largeRows ? 1 : 100)
              .withPageWriteChecksumEnabled(true)
              .build();
    } catch (IOException | RuntimeException e) {
      abandon(e);
      throw e;
    }
  }

  public MessageType schema() {
    return schema;
  }

  public void write(Group row) throws IOException {
    writer.write(row);
  }

  public void finish() throws IOException {
    writer.close();
  }

  /** Deletes the file after a failure, which on a full disk gives its space back. */
  public void abandon(Throwable failure) {
    Cleanup.after(failure, stream::close);
    Cleanup.after(failure, () -> folder.delete(file));
  }

  private static final class Builder extends ParquetWriter.Builder<Group, Builder> {
    private final WriteSupport<Group> support;

    Builder(OutputFile file, WriteSupport<Group> support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Parquet 1.13 has no other form.
    protected WriteSupport<Group> getWriteSupport(Configuration configuration) {
      return support;
    }
  }

  private record Opened(PositionOutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return stream;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return stream;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
