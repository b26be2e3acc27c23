package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.Alignment;
import procrustes.AlignmentResult;
import procrustes.Consensus;
import procrustes.ConsensusResult;
import procrustes.Options;
import procrustes.testing.Programs;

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

  @Test
  void consensusAndPermutationsAgreeWithNumPy(@TempDir Path folder) throws Exception {
    int problems = 24;
    int permutations = 4000;
    Programs.run(
        List.of(
            Programs.python(),
            "src/test/python/consensus.py",
            folder.toString(),
            String.valueOf(problems)));
    for (int index = 0; index < problems; index++) {
      Path archive = folder.resolve(index + ".npz");
      List<DMatrixRMaj> stack =
          new Configurations(
                  List.of(archive + ":stack"),
                  Optional.empty(),
                  FileSource.LOCAL,
                  ReadOptions.defaults())
              .tables().stream().map(table -> (DMatrixRMaj) table.values()).toList();
      Consensus consensus = Consensus.of(stack);
      Alignment pair = Alignment.of(stack.get(0), read(archive, "other"));
      Options options = Options.defaults();
      if ((index & 1) != 0) {
        consensus = consensus.withTranslation();
        pair = pair.withTranslation();
      }
      if ((index & 2) != 0) {
        consensus = consensus.withScale();
        pair = pair.withScale();
      }
      if ((index & 4) != 0) {
        consensus = consensus.withRotation();
        options = options.withRotation(true);
      }
      ConsensusResult result = consensus.solve();
      double[] expected = read(archive, "rest").data;
      double deviation = Math.sqrt(expected[1] * (1 - expected[1]) / permutations);

      assertThat(result.converged()).isTrue();
      assertThat(result.mean().data)
          .as("problem %d", index)
          .containsExactly(read(archive, "mean").data, offset(1e-9));
      assertThat(result.sumOfSquares()).isCloseTo(expected[0], offset(1e-10));
      assertThat(pair.pValue(permutations, options))
          .as("problem %d", index)
          .isCloseTo(expected[1], offset(4 * deviation + 1.0 / permutations));
    }
  }

  private static DMatrixRMaj read(Path archive, String name) {
    return MatrixFiles.dense(Reading.of(archive + ":" + name, FileSource.LOCAL).matrix(), name);
  }
}
