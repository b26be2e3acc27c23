package procrustes.internal.io;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import procrustes.BadInputException;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.FileRole;

/** Reads and writes real matrices: Matrix Market, delimited text, NumPy and MATLAB files. */
public final class MatrixFiles {
  private MatrixFiles() {}

  /**
   * Reads a matrix. The content decides the format, and whether it is gzipped.
   *
   * @param location a file; {@code data.mat:A} and {@code data.npz:A} pick a variable
   * @param notices is told, a line at a time, what was skipped or assumed
   * @return finite entries in a {@link DMatrixRMaj} or, from a sparse file, in a {@link
   *     DMatrixSparseCSC} with sorted rows, duplicates summed and no stored zeros
   * @throws BadInputException if the file is unreadable, damaged, ambiguous or too large
   */
  public static DMatrix read(
      String location, FileSource source, ReadOptions options, Consumer<String> notices) {
    return new ProblemReader(source, notices).single(FileRole.A, location, options).values();
  }

  /**
   * Checks, ahead of long work, that {@link #write(Path, DMatrixRMaj)} can succeed.
   *
   * @throws BadInputException if the extension is unknown, or the place cannot be written to
   */
  public static void checkWritable(Path file) {
    format(file.toString());
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException(file + ": the folder " + folder + " does not exist");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + ": is a folder or a device, not a file");
    }
    if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
      throw new BadInputException(file + ": permission denied");
    }
  }

  /**
   * Writes a matrix in the format that the extension names. The file appears whole or not at all.
   *
   * @throws BadInputException as {@link #checkWritable} does
   * @throws UncheckedIOException if writing fails
   */
  public static void write(Path file, DMatrixRMaj matrix) {
    write(file, matrix, Captions.NONE);
  }

  /** As {@link #write(Path, DMatrixRMaj)}, with captions if the format {@link #holdsCaptions}. */
  public static void write(Path file, DMatrixRMaj matrix, Captions captions) {
    checkWritable(file);
    try {
      AtomicFile.write(file, out -> write(file.toString(), matrix, captions, out));
    } catch (IOException e) {
      throw unwritable(file.toString(), e);
    }
  }

  /**
   * Writes a matrix in the format that the extension of {@code name} names, and leaves the stream
   * flushed and open.
   *
   * @throws BadInputException if the extension is unknown
   * @throws UncheckedIOException if writing fails
   */
  public static void write(String name, DMatrixRMaj matrix, OutputStream out) {
    write(name, matrix, Captions.NONE, out);
  }

  /** Whether the format that the extension names has room for names and labels. */
  public static boolean holdsCaptions(Path file) {
    return format(file.toString()).isTable();
  }

  private static void write(String name, DMatrixRMaj matrix, Captions captions, OutputStream out) {
    MatrixFormat format = format(name);
    OutputStream kept = new KeptOpen(out);
    try (OutputStream buffered =
        new BufferedOutputStream(
            MatrixFormat.isCompressed(name) ? new GZIPOutputStream(kept) : kept)) {
      format.write(matrix, captions, buffered);
    } catch (IOException e) {
      throw unwritable(name, e);
    }
  }

  /**
   * Returns a dense matrix as it is, and a dense copy of any other.
   *
   * @param name leads the message if the copy would not fit the heap
   * @throws BadInputException if it would not
   */
  public static DMatrixRMaj dense(DMatrix matrix, String name) {
    if (matrix instanceof DMatrixRMaj dense) {
      return dense;
    }
    DMatrixRMaj copy = Allocation.dense(matrix.getNumRows(), matrix.getNumCols(), name);
    if (matrix instanceof DMatrixSparseCSC sparse) {
      return DConvertMatrixStruct.convert(sparse, copy);
    }
    DConvertMatrixStruct.convert(matrix, copy);
    return copy;
  }

  private static MatrixFormat format(String name) {
    String remedy =
        "end the name in one of " + MatrixFormat.allExtensions() + ", and .gz to compress";
    return MatrixFormat.of(name)
        .orElseThrow(() -> new BadInputException(name + ": unknown format; " + remedy));
  }

  private static UncheckedIOException unwritable(String name, IOException failure) {
    return new UncheckedIOException(
        name + ": cannot be written (" + failure.getMessage() + ")", failure);
  }

  /** Lets the streams around the caller's be closed, while the caller's stays open. */
  private static final class KeptOpen extends FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
