package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.Alignment;
import procrustes.AlignmentResult;

/** Point sets that NumPy saved as .npz are aligned as SciPy aligns them. */
class ScipyAlignmentIT {
  private static final int PROBLEMS = 100;

  @Test
  void scaleDisparityAndTranslationAgree(@TempDir Path folder) throws Exception {
    Programs.run(
        List.of(
            Programs.python(),
            "src/test/python/alignments.py",
            folder.toString(),
            String.valueOf(PROBLEMS)));

    for (int index = 0; index < PROBLEMS; index++) {
      Path archive = folder.resolve(index + ".npz");
      AlignmentResult fit =
          Alignment.of(read(archive, "a"), read(archive, "b"))
              .withTranslation()
              .withScale()
              .solve();

      double[] found =
          DoubleStream.concat(
                  DoubleStream.of(fit.scale(), fit.disparity()), Arrays.stream(fit.translation()))
              .toArray();
      assertThat(found)
          .as("problem %d", index)
          .containsExactly(read(archive, "expected").data, offset(1e-10));
    }
  }

  private static DMatrixRMaj read(Path archive, String name) {
    return MatrixFiles.dense(Reading.of(archive + ":" + name, FileSource.LOCAL).matrix(), name);
  }
}
