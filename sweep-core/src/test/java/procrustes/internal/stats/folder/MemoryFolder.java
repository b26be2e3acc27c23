package procrustes.internal.stats.folder;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Specs;
import procrustes.internal.stats.race.Race;
import procrustes.internal.stats.race.RacePlan;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.race.Standings;
import procrustes.internal.stats.race.TrialRunner;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.ObservationReader;
import procrustes.internal.stats.rows.RowCells;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.verdict.Verdict;

/** A results folder without files or Spark, filled by real runs whose time follows their work. */
final class MemoryFolder {
  private final Runner runner =
      new Runner(
          Specs.read(
                  "problems: {family: laplacian, size: 4}\nrecord: {traces: false, certificate: none}")
              .recording(),
          "none",
          () -> false);
  private final Map<String, RowCells> rows = new HashMap<>();
  private final Map<String, History.SpecGrid> specs = new LinkedHashMap<>();
  private @Nullable RaceRecord lastRace;

  MemoryFolder run(String spec) {
    Sweep sweep = Specs.read(spec);
    specs.putIfAbsent(spec, grid(sweep, null, false));
    complete(sweep);
    return this;
  }

  MemoryFolder tune(String spec) throws IOException {
    Sweep sweep = Specs.read(spec);
    TrialRunner trialRunner =
        new TrialRunner() {
          @Override
          public List<Finish> run(List<Trial> trials) {
            return trials.stream().map(trial -> Finish.of(row(sweep, trial))).toList();
          }

          @Override
          public int slots() {
            return 1;
          }
        };
    Standings standings = new Race(new RacePlan(sweep), Measure.WORK, trialRunner).run(line -> {});
    Sweep finals = standings.finals().sweep();
    lastRace = standings.record(read(complete(finals)));
    specs.put(spec, grid(sweep, lastRace, false));
    specs.put("finals of " + spec, grid(finals, null, true));
    return this;
  }

  Judgement judge(String... solvers) {
    History history =
        new History(List.copyOf(specs.values()), lastRace, Map.of(), Set.of(), Set.of(), List.of());
    return Judgement.of(
        read(new ArrayList<>(rows.values())), history, new Question(List.of(solvers), false, null));
  }

  Verdict verdict() {
    return judge().verdict();
  }

  private List<RowCells> complete(Sweep sweep) {
    return IntStream.range(0, sweep.size())
        .mapToObj(run -> row(sweep, new TrialRunner.Trial(run, OptionalLong.empty())))
        .toList();
  }

  private RowCells row(Sweep sweep, TrialRunner.Trial trial) {
    RunConfig full = sweep.run(trial.run());
    if (rows.containsKey(full.runId())) {
      return rows.get(full.runId());
    }
    RunConfig config = trial.workCap().isEmpty() ? full : full.capped(trial.workCap().getAsLong());
    RunResult result = runner.run(config);
    Map<String, Object> cells = new HashMap<>();
    Columns.RUNS.forEach(column -> cells.put(column.name(), column.value().apply(result)));
    RowCells row = cells::get;
    cells.put("setup_seconds", 0.0);
    cells.put("solve_seconds", 1e-5 * (row.whole("evaluations") + row.whole("hessian_products")));
    cells.remove("cpu_seconds");
    rows.put(row.text("run_id"), row);
    return row;
  }

  private static Runs read(List<RowCells> rows) {
    ObservationReader reader = new ObservationReader();
    rows.forEach(reader::read);
    return reader.runs();
  }

  private static History.SpecGrid grid(Sweep sweep, @Nullable RaceRecord race, boolean finals) {
    Set<String> solvers = sweep.solvers().stream().map(SolverConfig::label).collect(toSet());
    return new History.SpecGrid("", solvers, sweep.seeds(), race, finals);
  }
}
