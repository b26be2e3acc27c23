package procrustes.spark.cli.solve;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.io.Captions;
import procrustes.internal.io.MatrixFiles;

/** The files that {@code solve} and {@code consensus} write. */
final class OutputFiles {
  private OutputFiles() {}

  /** Checks, ahead of the work, that an option's file can be written and is no other file. */
  static void check(
      String option, @Nullable Path file, Collection<String> inputs, @Nullable Path... others) {
    if (file == null) {
      return;
    }
    MatrixFiles.checkWritable(file);
    Path target = file.toAbsolutePath().normalize();
    if (Stream.concat(inputs.stream().map(Path::of), Arrays.stream(others).filter(Objects::nonNull))
        .anyMatch(other -> other.toAbsolutePath().normalize().equals(target))) {
      throw new BadInputException(
          file + ": " + option + " would overwrite another file of this command");
    }
  }

  static void write(Path file, DMatrixRMaj values, Captions captions, PrintWriter err) {
    MatrixFiles.write(file, values, captions);
    if (!captions.labels().isEmpty() && !MatrixFiles.holdsCaptions(file)) {
      err.println(file + ": this format has no room for the labels; .csv, .tsv and .txt have");
    }
  }
}
