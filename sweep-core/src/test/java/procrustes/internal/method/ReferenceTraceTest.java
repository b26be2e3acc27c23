package procrustes.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import procrustes.Iterate;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.search.FastDescent;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesObjective;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.ResidualForm;
import procrustes.testing.Fixtures;

/** Algorithm 1 against the first iterates of an independent implementation in NumPy. */
class ReferenceTraceTest {
  private static final int ITERATES = 21;

  @ParameterizedTest
  @EnumSource(Kernel.class)
  void matchesOnEveryFormAndSetting(Kernel kernel) throws IOException {
    ProcrustesData problem =
        new ProcrustesData(
            Fixtures.reference("A"), Fixtures.reference("B"), Fixtures.reference("C"));
    DMatrixRMaj start = Fixtures.reference("X0");
    List<String[]> rows =
        Files.readAllLines(Path.of("src/test/resources/reference-traces/traces.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    assertThat(rows).hasSize(20 * ITERATES);
    ProcrustesSetup prepared = new ProcrustesSetup(problem, kernel.newProducts());
    RunClock clock = new RunClock();

    for (ProcrustesObjective form :
        List.of(
            new ResidualForm(problem, prepared.products()),
            prepared.factoredForm(clock),
            prepared.gramForm(clock),
            prepared.diagonalFrame(clock))) {
      for (int first = 0; first < rows.size(); first += ITERATES) {
        String[] key = rows.get(first);
        String words =
            "theta=%s secant=%s initial_step=%s max_iterations=20"
                .formatted(key[0], key[1], key[2]);
        List<Iterate> iterates = new ArrayList<>();
        new FastDescent(
                prepared,
                form,
                Fixtures.context(start.numRows, start.numCols, words, iterates::add),
                ProjectedGradient::new)
            .descend(start);

        assertThat(iterates).hasSize(ITERATES);
        for (Iterate iterate : iterates) {
          String[] row = rows.get(first + (int) iterate.iteration());
          String where = String.join(",", row);
          assertThat(iterate.evaluations()).as(where).isEqualTo(Long.parseLong(row[4]));
          assertThat(iterate.objective())
              .as(where)
              .isCloseTo(Double.parseDouble(row[5]), withinPercentage(1e-6));
          assertThat(iterate.gradientNorm())
              .as(where)
              .isCloseTo(Double.parseDouble(row[6]), withinPercentage(1e-6));
        }
      }
    }
  }
}
