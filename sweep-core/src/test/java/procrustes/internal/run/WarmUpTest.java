package procrustes.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import procrustes.internal.family.Size;
import procrustes.internal.spec.Specs;

class WarmUpTest {
  @Test
  void reachesEveryMethodAmongManySolversAndIterates() {
    Sweep sweep =
        Specs.read(
            """
            problems: [{family: wopp, structure: 1, size: [4x4, 600x600]}]
            solvers:
              - theta: {from: 0, to: 1, step: 0.005}
              - {method: [manton, optst, lbfgs, auto], retraction: [cayley, qr], rotation: true}
              - theta: adaptive
            stop: {tolerance: 1e9, max_seconds: 1e-9}
            """);
    List<RunConfig> runs = WarmUp.runs(sweep);
    assertThat(runs.stream().map(run -> run.settings().label()).distinct())
        .containsExactlyInAnyOrder(
            "projected-gradient θ=0",
            "projected-gradient θ=adaptive",
            "manton",
            "optst",
            "optst retraction=qr",
            "lbfgs",
            "auto");
    Runner runner = new Runner(sweep.recording(), "", () -> false);
    assertThat(runs)
        .filteredOn(
            run ->
                run.family().size().equals(new Size(30, 3))
                    && !run.settings().label().equals("auto"))
        .isNotEmpty()
        .allMatch(run -> runner.run(run).outcome().last().iteration() > 1);
  }

  @Test
  void warmsASweepOfSmallProblemsOnThoseAlone() {
    Sweep sweep =
        Specs.read(
            """
            problems: [{family: wopp, structure: [1, 3], size: 12x5}]
            solvers: [{method: [optst, lbfgs]}]
            """);
    List<RunConfig> runs = WarmUp.runs(sweep);
    assertThat(runs).hasSize(4).allMatch(run -> sweep.problems().contains(run.family()));
    assertThat(runs.stream().map(RunConfig::seed)).doesNotHaveDuplicates();
  }
}
