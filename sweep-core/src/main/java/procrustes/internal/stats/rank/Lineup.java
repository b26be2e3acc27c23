package procrustes.internal.stats.rank;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import procrustes.internal.stats.rank.Exclusion.Cause;
import procrustes.internal.stats.rows.Measure;

/**
 * The solvers that can be ranked together, and the cases on which they are.
 *
 * <p>The instances that they all ran must be at least half of those that any two of them ran. Until
 * that holds, the solvers that meet the others least often are left out. Where solvers differ in
 * {@link Rules#tier}, the rule speaks of the highest tier's instances, and lower tiers leave first.
 */
final class Lineup {
  private final List<Entrant> members;
  private final List<Exclusion> exclusions = new ArrayList<>();
  private final BitSet shared;

  Lineup(List<Entrant> entrants, Cases cases, Measure measure, Rules rules) {
    List<Entrant> eligible = new ArrayList<>();
    for (Entrant entrant : entrants) {
      Optional.ofNullable(rules.bystanders().get(entrant.label()))
          .or(() -> obstacle(entrant, measure))
          .ifPresentOrElse(
              cause -> exclusions.add(new Exclusion(entrant.label(), cause)),
              () -> eligible.add(entrant));
    }
    BitSet common = common(eligible, cases, rules);
    Map<Boolean, List<Entrant>> covering =
        eligible.stream().collect(Collectors.partitioningBy(entrant -> covers(entrant, common)));
    members = covering.getOrDefault(true, List.of());
    shared = cases.sharedBy(members);
    for (Entrant other : covering.getOrDefault(false, List.of())) {
      exclusions.add(new Exclusion(other.label(), mismatch(other, common, cases)));
    }
    exclusions.sort(comparing(Exclusion::solver));
  }

  List<Entrant> members() {
    return members;
  }

  List<Exclusion> exclusions() {
    return Collections.unmodifiableList(exclusions);
  }

  /** One case of each instance that all members ran. */
  BitSet shared() {
    return shared;
  }

  private static Optional<Cause> obstacle(Entrant entrant, Measure measure) {
    if (entrant.cutShort() > 0) {
      return Optional.of(Cause.CUT_SHORT);
    }
    if (entrant.judged().isEmpty()) {
      return Optional.of(Cause.ERRORS);
    }
    if (entrant.isMeasuredBy(measure)) {
      return Optional.empty();
    }
    return Optional.of(entrant.isMeasuredBy(Measure.WORK) ? Cause.NO_ITERATIONS : Cause.UNCOUNTED);
  }

  /** Solvers with the same cases stay or go together, so their names decide nothing. */
  private static BitSet common(List<Entrant> eligible, Cases cases, Rules rules) {
    Map<BitSet, List<Entrant>> groups =
        new HashMap<>(eligible.stream().collect(groupingBy(Entrant::judged)));
    if (groups.size() < 2) {
      return intersection(groups.keySet());
    }
    ToIntFunction<List<Entrant>> tier =
        group -> group.stream().mapToInt(each -> rules.tier(each.label())).max().orElseThrow();
    int highest = tier.applyAsInt(eligible);
    ToIntFunction<List<Entrant>> votes =
        group -> (int) group.stream().filter(each -> rules.tier(each.label()) == highest).count();
    int[] attendance = new int[cases.size()];
    int[] ofHighest = new int[cases.size()];
    groups.forEach((ran, group) -> attend(attendance, ran, group.size()));
    groups.forEach((ran, group) -> attend(ofHighest, ran, votes.applyAsInt(group)));
    while (groups.size() > 1) {
      BitSet contested = new BitSet();
      for (int number = 0; number < ofHighest.length; number++) {
        contested.set(number, ofHighest[number] > 1);
      }
      int instances = cases.instances(intersection(groups.keySet())).cardinality();
      if (instances > 0 && 2 * instances >= cases.instances(contested).cardinality()) {
        break;
      }
      int lowest = groups.values().stream().mapToInt(tier).min().orElseThrow();
      Set<BitSet> candidates = new HashSet<>(groups.keySet());
      candidates.removeIf(ran -> tier.applyAsInt(groups.getOrDefault(ran, eligible)) > lowest);
      BitSet loneliest = loneliest(candidates, attendance);
      List<Entrant> leaving = Objects.requireNonNull(groups.remove(loneliest));
      attend(attendance, loneliest, -leaving.size());
      attend(ofHighest, loneliest, -votes.applyAsInt(leaving));
    }
    return intersection(groups.keySet());
  }

  private static BitSet loneliest(Set<BitSet> groups, int[] attendance) {
    record Company(BitSet ran, long meetings) {}

    return groups.stream()
        .map(ran -> new Company(ran, ran.stream().mapToLong(i -> attendance[i] - 1).sum()))
        .min(
            Comparator.comparingLong(Company::meetings)
                .thenComparingInt(company -> company.ran.cardinality())
                .thenComparing(Company::ran, Lineup::lackingTheEarliestFirst))
        .orElseThrow()
        .ran();
  }

  private static int lackingTheEarliestFirst(BitSet a, BitSet b) {
    BitSet differing = (BitSet) a.clone();
    differing.xor(b);
    return differing.isEmpty() ? 0 : a.get(differing.nextSetBit(0)) ? 1 : -1;
  }

  private static void attend(int[] attendance, BitSet ran, int solvers) {
    ran.stream().forEach(number -> attendance[number] += solvers);
  }

  private static BitSet intersection(Set<BitSet> sets) {
    BitSet common = new BitSet();
    sets.stream().findAny().ifPresent(common::or);
    sets.forEach(common::and);
    return common;
  }

  private static boolean covers(Entrant entrant, BitSet cases) {
    BitSet lacking = (BitSet) cases.clone();
    lacking.andNot(entrant.judged());
    return lacking.isEmpty();
  }

  private Cause mismatch(Entrant other, BitSet common, Cases cases) {
    if (other.judged().intersects(common)
        || !cases.instances(other.judged()).intersects(cases.instances(common))) {
      return Cause.FEW_INSTANCES;
    }
    boolean rotation = members.get(0).rows().get(0).goal().rotation();
    return other.rows().get(0).goal().rotation() == rotation ? Cause.TOLERANCE : Cause.ROTATION;
  }
}
