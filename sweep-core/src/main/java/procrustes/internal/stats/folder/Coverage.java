package procrustes.internal.stats.folder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.stats.Holm;
import procrustes.internal.stats.SignedRank;
import procrustes.internal.stats.folder.History.SpecGrid;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/**
 * Which spec each row is owed to. A spec <em>covers</em> a problem if the folder has its whole grid
 * on it. Such rows were not chosen by their results, whichever command ran them. The other rows of
 * a race were, but for those of its finals.
 */
final class Coverage {
  private final List<SpecGrid> specs;

  /** The specs that cover a problem whose seed matters, and so gave a verdict on their seeds. */
  private final BitSet judged = new BitSet();

  private final BitSet chosen = new BitSet();
  private final Set<String> dropped = new HashSet<>();
  private final Map<String, Integer> finalists = new HashMap<>();

  Coverage(Runs runs, List<SpecGrid> specs) {
    this.specs = specs;
    if (specs.size() < 2 && specs.stream().allMatch(spec -> spec.race() == null)) {
      return;
    }
    List<Finalists> races = new ArrayList<>();
    for (SpecGrid spec : specs) {
      RaceRecord race = spec.race();
      if (race != null) {
        RaceRecord.Confirmation finals = race.confirmation();
        races.add(new Finalists(spec, finals.finalists(), Set.copyOf(finals.seeds())));
        dropped.addAll(spec.solvers());
        finals.finalists().forEach(solver -> finalists.put(solver, races.size()));
      }
    }
    dropped.removeAll(finalists.keySet());
    runs.byProblem().forEach(ofProblem -> add(ofProblem, races));
  }

  private record Finalists(SpecGrid raced, Set<String> solvers, Set<Long> seeds) {}

  private void add(Runs ofProblem, List<Finalists> races) {
    List<SpecGrid> covering = new ArrayList<>();
    for (int i = 0; i < specs.size(); i++) {
      SpecGrid spec = specs.get(i);
      boolean covers = covers(spec, ofProblem);
      boolean begun = i == specs.size() - 1 && spec.race() == null;
      if ((covers || begun) && ofProblem.get(0).problem().seedEffect() != SeedEffect.NOTHING) {
        judged.set(i);
      }
      if (covers && !spec.finals()) {
        covering.add(spec);
        dropped.removeAll(spec.solvers());
        finalists.keySet().removeAll(spec.solvers());
      }
    }
    for (Observation run : races.isEmpty() ? List.<Observation>of() : ofProblem) {
      boolean raced = false;
      for (Finalists race : races) { // A later race may choose by an earlier one's fresh seeds.
        boolean fresh = race.solvers.contains(run.solver()) && race.seeds.contains(run.seed());
        raced = !fresh && (raced || race.raced.asksFor(run.solver(), run.seed()));
      }
      if (raced && covering.stream().noneMatch(spec -> spec.asksFor(run.solver(), run.seed()))) {
        chosen.set(run.row());
      }
    }
  }

  private static boolean covers(SpecGrid spec, Runs ofProblem) {
    long size = (long) spec.solvers().size() * spec.seeds().length;
    if (ofProblem.size() < size) {
      return false;
    }
    Map<String, BitSet> found = new HashMap<>();
    for (Observation run : ofProblem) {
      int seed = Arrays.binarySearch(spec.seeds(), run.seed());
      if (seed >= 0 && !run.capped() && spec.solvers().contains(run.solver())) {
        found.computeIfAbsent(run.solver(), solver -> new BitSet()).set(seed);
      }
    }
    return found.values().stream().mapToLong(BitSet::cardinality).sum() == size;
  }

  /** The rows by which races chose their finalists. */
  BitSet chosen() {
    return chosen;
  }

  /** The solvers that have no other rows. */
  Set<String> dropped() {
    return dropped;
  }

  /** The solvers that only races asked for, with the number of the last whose finals they ran. */
  Map<String, Integer> finalists() {
    return finalists;
  }

  /** The most verdicts that any two of these solvers have had, with more seeds each time. */
  int looks(List<String> solvers) {
    if (judged.cardinality() < 2) {
      return 1;
    }
    // Solvers that are in the same specs have had the same looks.
    Map<List<Integer>, Integer> kinds = new HashMap<>();
    for (String solver : solvers) {
      kinds.merge(
          judged.stream().filter(i -> specs.get(i).solvers().contains(solver)).boxed().toList(),
          1,
          Integer::sum);
    }
    List<BitSet> seeds = numberedSeeds();
    int most = 1;
    for (Map.Entry<List<Integer>, Integer> a : kinds.entrySet()) {
      for (List<Integer> b : kinds.keySet()) {
        if (a.getValue() > 1 || !a.getKey().equals(b)) {
          most = Math.max(most, looks(a.getKey(), b, seeds));
        }
      }
    }
    return most;
  }

  /**
   * A look counts if it could have named a winner. A race that filled its grid gave no verdict
   * before its finals.
   */
  private int looks(List<Integer> specsOfA, List<Integer> specsOfB, List<BitSet> seeds) {
    BitSet ofA = new BitSet();
    BitSet ofB = new BitSet();
    int seen = SignedRank.fewestFor(Holm.LEVEL) - 1;
    int looks = 0;
    boolean raced = false;
    for (int i = judged.nextSetBit(0); i >= 0; i = judged.nextSetBit(i + 1)) {
      ofA.or(specsOfA.contains(i) ? seeds.get(i) : ofA);
      ofB.or(specsOfB.contains(i) ? seeds.get(i) : ofB);
      BitSet both = (BitSet) ofA.clone();
      both.and(ofB);
      if (both.cardinality() > seen) {
        seen = both.cardinality();
        looks += raced && specs.get(i).finals() ? 0 : 1;
        raced = specs.get(i).race() != null;
      }
    }
    return looks;
  }

  private List<BitSet> numberedSeeds() {
    long[] all = specs.stream().flatMapToLong(spec -> Arrays.stream(spec.seeds())).toArray();
    Arrays.sort(all); // A search for one value always ends at the same of its copies.
    List<BitSet> numbered = new ArrayList<>();
    for (SpecGrid spec : specs) {
      BitSet own = new BitSet();
      Arrays.stream(spec.seeds()).forEach(seed -> own.set(Arrays.binarySearch(all, seed)));
      numbered.add(own);
    }
    return numbered;
  }
}
