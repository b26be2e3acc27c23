package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.ReadKey;

/** What came of reading a matrix file. Options are written {@code key=value}. */
record Reading(DMatrix matrix, List<String> notices) {
  static Reading of(String location, FileSource source, String... options) {
    ReadOptions settings = ReadOptions.defaults();
    for (String option : options) {
      settings = settings.with(key(option.split("=")[0]), option.split("=", 2)[1]);
    }
    List<String> notices = new ArrayList<>();
    return new Reading(MatrixFiles.read(location, source, settings, notices::add), notices);
  }

  static Reading of(String location, byte[] content, String... options) {
    return of(location, holding(content), options);
  }

  static Reading of(String location, String text, String... options) {
    return of(location, text.getBytes(UTF_8), options);
  }

  static ReadKey key(String name) {
    return ReadKey.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  double[][] rows() {
    return rows(MatrixFiles.dense(matrix, "matrix"));
  }

  static double[][] rows(DMatrixRMaj dense) {
    double[][] rows = new double[dense.numRows][];
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(dense.data, i * dense.numCols, (i + 1) * dense.numCols));
    return rows;
  }

  /** Parses a matrix written as in MATLAB: {@code 1 2; 3 4}. */
  static double[][] literal(String text) {
    return Arrays.stream(text.split(";"))
        .map(
            row ->
                Arrays.stream(row.strip().split(" +")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  static byte[] written(String name, double[][] rows) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MatrixFiles.write(name, new DMatrixRMaj(rows), out);
    return out.toByteArray();
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A source in which every location has this content. */
  static FileSource holding(byte[] content) {
    return new FileSource() {
      @Override
      public InputStream open(String location) {
        return new ByteArrayInputStream(content);
      }

      @Override
      public String resolve(String baseFile, String relative) {
        return relative;
      }
    };
  }
}
