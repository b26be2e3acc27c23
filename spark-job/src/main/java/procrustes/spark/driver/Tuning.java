package procrustes.spark.driver;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import procrustes.Status;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.race.Race;
import procrustes.internal.stats.race.RacePlan;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.race.Standings;
import procrustes.internal.stats.race.TrialRunner;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.ObservationReader;
import procrustes.internal.text.Units;
import procrustes.spark.session.Cluster;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.StoredHistory;

/** A race and its finals on one Spark session. All their runs are rows of the results folder. */
public final class Tuning {
  /**
   * How it ended.
   *
   * @param errors the runs that ended in an error
   */
  public record Tuned(RaceRecord record, SolverConfig leader, int errors) {}

  private final Set<String> errors = new HashSet<>();

  private Tuning() {}

  /** Does what the folder lacks of the race, and keeps its record there. */
  public static Tuned run(
      Sweep sweep, Measure measure, Folder folder, Cluster cluster, PrintWriter err)
      throws IOException {
    Tuning tuning = new Tuning();
    Standings standings =
        SweepDriver.drive(
            sweep,
            folder,
            cluster,
            err,
            driver ->
                new Race(new RacePlan(sweep), measure, tuning.runner(sweep, driver))
                    .run(err::println));
    // The finals are a sweep of their own, so that the folder has a spec for each of their runs.
    Sweep finals = standings.finals().sweep();
    err.println(
        "Confirming "
            + Units.count(finals.solverCount(), "solver")
            + " on "
            + Units.count(finals.seeds().length, "fresh seed"));
    return SweepDriver.drive(
        finals, folder, cluster, err, driver -> tuning.confirm(standings, finals, driver));
  }

  private Tuned confirm(Standings standings, Sweep finals, SweepDriver driver) throws IOException {
    runner(finals, driver)
        .run(
            IntStream.range(0, finals.size())
                .mapToObj(run -> new TrialRunner.Trial(run, OptionalLong.empty()))
                .toList());
    Set<String> ids =
        IntStream.range(0, finals.size())
            .mapToObj(run -> finals.run(run).runId())
            .collect(Collectors.toSet());
    ObservationReader reader = new ObservationReader();

    driver
        .store()
        .forEachRun(
            ObservationReader.COLUMNS,
            row -> {
              if (ids.contains(row.runId())) {
                reader.read(row::get);
              }
            });
    RaceRecord record = standings.record(reader.runs());
    StoredHistory.save(driver.store(), record);
    SolverConfig leader =
        finals.solvers().stream()
            .filter(solver -> solver.label().equals(record.confirmation().leader()))
            .findFirst()
            .orElseThrow();
    return new Tuned(record, leader, errors.size());
  }

  private TrialRunner runner(Sweep sweep, SweepDriver driver) {
    return new TrialRunner() {
      @Override
      public List<Finish> run(List<Trial> trials) throws IOException {
        List<Finish> finishes = driver.round(trials);
        for (int i = 0; i < trials.size(); i++) {
          if (finishes.get(i).status() == Status.ERROR) {
            errors.add(sweep.run(trials.get(i).run()).runId());
          }
        }
        return finishes;
      }

      @Override
      public int slots() throws IOException {
        return driver.slots();
      }
    };
  }
}
