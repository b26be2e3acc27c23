package procrustes.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static procrustes.testing.Fixtures.attempt;
import static procrustes.testing.Fixtures.sharedDense;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import procrustes.Iterate;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.wopp.FastDescent;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesObjective;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.ResidualForm;
import procrustes.testing.SharedData;

/** Algorithm 1 against the first iterates of an independent implementation in NumPy. */
class ReferenceTraceTest {
  private static final int ITERATES = 21;

  @ParameterizedTest
  @EnumSource(Kernel.class)
  void matchesOnEveryFormAndSetting(Kernel kernel) throws IOException {
    ProcrustesData problem = new ProcrustesData(read("A"), read("B"), read("C"));
    DMatrixRMaj start = read("X0");
    List<String[]> rows =
        Files.readAllLines(SharedData.path("reference/traces/traces.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    assertThat(rows).hasSize(20 * ITERATES);
    ProcrustesSetup prepared = new ProcrustesSetup(problem, kernel);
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
                attempt(prepared, start, words, iterates::add),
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

  private static DMatrixRMaj read(String name) {
    return sharedDense("reference/traces/" + name + ".mtx");
  }
}
