package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.statistics.ranking.NaturalRanking;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stats.Holm;

/**
 * Which keys matter: how much of the variance of the solvers' ranks each explains. Keys are taken
 * in turn, the strongest first, each on what the earlier ones leave, so that one dominant key does
 * not hide the rest. Ranks, because the cost of a capped solver is known only roughly.
 */
final class KeyEffects {
  /** A key with more values than this is cut into as many groups of neighbouring values. */
  private static final int MOST_GROUPS = 4;

  private static final int PERMUTATIONS = 1999;

  /** A solver's result, and its keys' values. */
  record KeyedRacer(RaceRecord.Racer racer, Map<String, String> keys) {}

  /** The solvers that have a key, and the group of each one's value. */
  private static final class Factor {
    final String name;
    final boolean numeric;
    final int[] members;
    final int[] groups;

    Factor(String name, List<KeyedRacer> samples) {
      this.name = name;
      members =
          IntStream.range(0, samples.size())
              .filter(i -> samples.get(i).keys.containsKey(name))
              .toArray();
      List<String> values =
          Arrays.stream(members).mapToObj(i -> value(samples.get(i), name)).toList();
      numeric = values.stream().allMatch(value -> value.matches("-?\\d+(\\.\\d+)?([eE]-?\\d+)?"));
      List<String> levels =
          values.stream()
              .distinct()
              .sorted(
                  numeric
                      ? Comparator.comparingDouble(Double::parseDouble)
                      : Comparator.<String>naturalOrder())
              .toList();
      int count = numeric ? Math.min(MOST_GROUPS, levels.size()) : levels.size();
      Map<String, Integer> byLevel = new HashMap<>();
      levels.forEach(level -> byLevel.put(level, byLevel.size() * count / levels.size()));
      groups = values.stream().mapToInt(value -> byLevel.getOrDefault(value, 0)).toArray();
    }
  }

  private KeyEffects() {}

  static List<RaceRecord.KeyEffect> of(List<KeyedRacer> samples) {
    List<Factor> keys =
        new ArrayList<>(
            samples.stream()
                .flatMap(sample -> sample.keys.keySet().stream())
                .distinct()
                .sorted()
                .map(name -> new Factor(name, samples))
                .filter(key -> Arrays.stream(key.groups).distinct().count() > 1)
                .toList());
    double[] residuals =
        new NaturalRanking()
            .apply(samples.stream().mapToDouble(sample -> sample.racer.ratio()).toArray());
    double total = between(residuals, IntStream.range(0, residuals.length).toArray());
    List<RaceRecord.KeyEffect> effects = new ArrayList<>();
    while (!keys.isEmpty()) {
      Factor key =
          Collections.max(
              keys, Comparator.comparingDouble(candidate -> beyondChance(candidate, residuals)));
      double share = total > 0 ? Math.max(0, beyondChance(key, residuals)) / total : 0;
      boolean matters = pValue(key, residuals) * keys.size() < Holm.LEVEL;
      List<RaceRecord.KeyPoint> points =
          Arrays.stream(key.members)
              .mapToObj(samples::get)
              .map(
                  sample ->
                      new RaceRecord.KeyPoint(
                          sample.racer.label(), value(sample, key.name), sample.racer.ratio()))
              .toList();
      effects.add(new RaceRecord.KeyEffect(key.name, key.numeric, share, matters, points));
      if (matters) {
        double[] offsets = offsets(select(key, residuals), key.groups);
        for (int i = 0; i < key.members.length; i++) {
          residuals[key.members[i]] -= offsets[key.groups[i]];
        }
      }
      keys.remove(key);
    }
    return effects;
  }

  private static String value(KeyedRacer sample, String key) {
    return sample.keys.getOrDefault(key, "");
  }

  /** The sum of squares between a key's groups, less its mean over all shufflings. */
  private static double beyondChance(Factor key, double[] residuals) {
    double[] values = select(key, residuals);
    double all = between(values, IntStream.range(0, values.length).toArray());
    return between(values, key.groups)
        - all * Arrays.stream(key.groups).max().orElse(0) / (values.length - 1);
  }

  private static double pValue(Factor key, double[] residuals) {
    double[] values = select(key, residuals);
    double observed = between(values, key.groups) * (1 - 1e-9);
    UniformRandomProvider random = new SplitMix64(1L);
    int asLarge = 1;
    for (int i = 0; i < PERMUTATIONS; i++) {
      asLarge += between(ArraySampler.shuffle(random, values), key.groups) >= observed ? 1 : 0;
    }
    return asLarge / (PERMUTATIONS + 1.0);
  }

  private static double[] select(Factor key, double[] residuals) {
    return Arrays.stream(key.members).mapToDouble(member -> residuals[member]).toArray();
  }

  private static double between(double[] values, int[] groups) {
    double[] offsets = offsets(values, groups);
    double sum = 0;
    for (int group : groups) {
      sum += offsets[group] * offsets[group];
    }
    return sum;
  }

  /** Each group's mean, less the mean of all. */
  private static double[] offsets(double[] values, int[] groups) {
    double mean = Matrices.sum(values) / values.length;
    double[] sums = new double[Arrays.stream(groups).max().orElse(0) + 1];
    int[] counts = new int[sums.length];
    for (int i = 0; i < values.length; i++) {
      sums[groups[i]] += values[i] - mean;
      counts[groups[i]]++;
    }
    Arrays.setAll(sums, group -> sums[group] / counts[group]);
    return sums;
  }
}
