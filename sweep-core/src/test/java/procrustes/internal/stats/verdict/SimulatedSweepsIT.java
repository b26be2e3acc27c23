package procrustes.internal.stats.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import procrustes.internal.stats.MadeUp;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.Lead;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.ObservationReader;

/** How often the verdict is wrong, on seeded sweeps whose truth is known. */
class SimulatedSweepsIT {
  private static final int SWEEPS = 2000;

  /** Ways in which equally good solvers can look different. */
  private enum Trap {
    NONE,
    HEAVY_TAILS,
    UNBALANCED,
    COPIES,
    SHARED_DRAWS,
    FAILURES,
    ERRORS,
    FOUR_SOLVERS
  }

  private final Random random = new Random(1);

  @Test
  void equalSolversRarelyHaveAWinner() {
    int[] winners = new int[Trap.values().length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      int trap = sweep % winners.length;
      winners[trap] += verdict(equalSolvers(Trap.values()[trap])).significant() ? 1 : 0;
    }
    assertThat(Arrays.stream(winners).sum()).isLessThanOrEqualTo(SWEEPS * 6 / 100);
    // At a true rate of 5%, more than 25 of a trap's 250 has a chance of 3 in 10,000.
    assertThat(Arrays.stream(winners).max().orElseThrow()).isLessThanOrEqualTo(25);
  }

  @Test
  void lookingAfterEveryTenSeedsRarelyFindsAWinnerAmongEquals() {
    int winners = 0;
    for (int sweep = 0; sweep < 1000; sweep++) {
      ObservationReader reader = new ObservationReader();
      List<History.SpecGrid> specs = new ArrayList<>();
      boolean found = false;
      for (int seeds = 10; seeds <= 100 && !found; seeds += 10) {
        for (int run = 2 * (seeds - 10); run < 2 * seeds; run++) {
          reader.read(
              new MadeUp(
                  "p", run / 2, "s" + run % 2, 1000 * Math.exp(0.2 * random.nextGaussian())));
        }
        specs.add(
            new History.SpecGrid(
                "", Set.of("s0", "s1"), LongStream.range(0, seeds).toArray(), null, false));
        History history = new History(specs, null, Map.of(), Set.of(), Set.of(), List.of());
        Contest contest = Judgement.study(reader.runs(), history, Question.DEFAULT).pooled();
        found = new Lead(contest, contest.ranking(Measure.WORK)).wins();
      }
      winners += found ? 1 : 0;
    }

    assertThat(winners).isLessThanOrEqualTo(80);
  }

  @Test
  void aSolverThatIsAFifthCheaperIsFound() {
    int sweeps = 500;
    int found = 0;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      List<MadeUp> runs = new ArrayList<>();
      for (int seed = 0; seed < 30; seed++) {
        double difficulty = 1000 * Math.exp(random.nextGaussian());
        runs.add(
            new MadeUp("p", seed, "usual", difficulty * Math.exp(0.2 * random.nextGaussian())));
        runs.add(
            new MadeUp(
                "p", seed, "cheap", 0.8 * difficulty * Math.exp(0.2 * random.nextGaussian())));
      }
      Verdict verdict = verdict(runs);
      found += verdict.significant() && verdict.leader().orElseThrow().equals("cheap") ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(sweeps * 9 / 10);
  }

  @Test
  void duplicatingRunsOrRenamingSolversChangesNothing() {
    int wins = 0;
    for (int sweep = 0; sweep < 120; sweep++) {
      Trap trap = Trap.values()[sweep % Trap.values().length];
      List<MadeUp> runs =
          MadeUp.all(
              equalSolvers(trap),
              run -> run.with("evaluations", run.number("evaluations") * advantage(run)));
      Verdict original = verdict(runs);
      wins += original.significant() ? 1 : 0;

      List<MadeUp> duplicated = new ArrayList<>(runs);
      List<MadeUp> some = runs.stream().filter(run -> random.nextBoolean()).toList();
      duplicated.addAll(some);
      duplicated.addAll(MadeUp.all(some, run -> run.with("max_iterations", 7777)));
      duplicated.addAll(MadeUp.all(runs, run -> run.with("tolerance", 1e-3)));
      Collections.shuffle(duplicated, random);
      assertSame(original, verdict(duplicated), name -> name);

      UnaryOperator<String> reversed = name -> "s" + (9 - Integer.parseInt(name.substring(1)));
      List<MadeUp> renamed =
          MadeUp.all(runs, run -> run.with("solver", reversed.apply(run.text("solver"))));
      assertSame(original, verdict(renamed), reversed);
    }
    assertThat(wins).as("sweeps with a winner").isBetween(20, 100);
  }

  private static double advantage(MadeUp run) {
    return run.text("solver").equals("s0") ? 0.85 : 1;
  }

  private static void assertSame(Verdict expected, Verdict actual, UnaryOperator<String> names) {
    assertThat(actual.significant()).isEqualTo(expected.significant());
    assertThat(actual.leader()).isEqualTo(expected.leader().map(names));
    assertThat(actual.ranking().standings().stream().map(Standing::ratio))
        .isEqualTo(expected.ranking().standings().stream().map(Standing::ratio).toList());
    assertThat(actual.reasons().stream().filter(reason -> reason.startsWith("On the")))
        .isEqualTo(expected.reasons().stream().filter(text -> text.startsWith("On the")).toList());
    assertThat(actual.notCompared().stream().map(Exclusion::solver))
        .containsExactlyInAnyOrderElementsOf(
            expected.notCompared().stream().map(Exclusion::solver).map(names).toList());
  }

  private List<MadeUp> equalSolvers(Trap trap) {
    int solvers =
        trap == Trap.FOUR_SOLVERS ? 4 : trap == Trap.UNBALANCED ? 2 + random.nextInt(2) : 2;
    int classes = trap == Trap.SHARED_DRAWS ? 4 : trap == Trap.UNBALANCED ? 2 : 1;
    int seeds = 8 + random.nextInt(20);
    List<MadeUp> runs = new ArrayList<>();
    for (int solver = 0; solver < solvers; solver++) {
      boolean partial = trap == Trap.UNBALANCED && solver == solvers - 1;
      for (int seed = 0; seed < seeds; seed++) {
        // The luck of a seed is shared by all its classes, but for a little.
        double luck =
            trap == Trap.HEAVY_TAILS
                ? Math.max(-30, Math.min(30, random.nextGaussian() / random.nextGaussian()))
                : random.nextGaussian();
        for (int hardness = 0; hardness < classes; hardness++) {
          double work =
              Math.pow(10, 4 + hardness) * Math.exp(0.2 * luck + 0.02 * random.nextGaussian());
          if (!partial || hardness == 0 || seed < seeds / 4) {
            add(runs, new MadeUp("p" + hardness, seed, "s" + solver, work), trap);
          }
        }
      }
    }
    return runs;
  }

  private void add(List<MadeUp> runs, MadeUp run, Trap trap) {
    if ((trap == Trap.FAILURES || trap == Trap.ERRORS) && random.nextInt(4) == 0) {
      run.with("status", trap == Trap.ERRORS ? "error" : "stalled");
    }
    runs.add(run);
    if (trap == Trap.COPIES) {
      runs.add(run.copy().with("max_iterations", 2000));
      runs.add(run.copy().with("max_seconds", 60));
      runs.add(run.copy().with("tolerance", 1e-5));
    }
  }

  private static Verdict verdict(List<MadeUp> runs) {
    return Verdict.of(MadeUp.study(runs));
  }
}
