package procrustes.internal.spec;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import procrustes.internal.text.Text;

/**
 * An item of {@code problems} or {@code solvers}, not yet expanded: the product of its axes, in
 * which all the sampled ones together are one axis of {@code samples} points.
 */
final class Grid {
  static final String SAMPLES = "samples";

  /** After so many repeats in a row, the distributions have no new point left at these digits. */
  private static final int MOST_REPEATS = 4096;

  /** Enough for the most samples that an entry may ask for. */
  private static final int MOST_MORE_DIGITS = 4;

  private final Map<String, Axis> axes;
  private final Place place;

  /** By key, so that the order in which they were typed does not change the points. */
  private final Map<String, Distribution> sampled = new TreeMap<>();

  private final int samples;

  Grid(Map<String, Axis> given, Place place) {
    this.place = place;
    axes = new LinkedHashMap<>(given);
    Axis count = axes.remove(SAMPLES);
    axes.forEach((key, axis) -> axis.distribution().ifPresent(law -> sampled.put(key, law)));
    if (count == null && !sampled.isEmpty()) {
      Map.Entry<String, Distribution> first = sampled.entrySet().iterator().next();
      throw first
          .getValue()
          .place()
          .error(
              first.getKey()
                  + " is sampled, so its entry needs a number of points, such as samples: 24");
    }
    if (count != null && sampled.isEmpty()) {
      throw count
          .place()
          .error("samples needs a key to sample, such as theta: {uniform: [0.5, 1]}");
    }
    if (count != null && (count.size() > 1 || count.distribution().isPresent())) {
      throw count.place().error("expected a single value for samples");
    }
    samples =
        count == null
            ? 1
            : count
                .first()
                .as(text -> (int) Text.integer(SAMPLES, text, 1, SpecReader.MAX_ENTRIES));
  }

  Map<String, Axis> axes() {
    return axes;
  }

  Place place() {
    return place;
  }

  /** The number of combinations, as a double so that it cannot overflow. */
  double size() {
    return axes.values().stream().mapToDouble(Axis::size).reduce(samples, (x, y) -> x * y);
  }

  /**
   * Builds something of every combination, the last axis changing fastest. The bounds of sampled
   * keys are tried too, so that a bad one is refused whether or not a point comes near it.
   */
  <T> void expand(Function<Map<String, Scalar>, T> builder, Consumer<T> action) {
    if (!sampled.isEmpty()) {
      expand(
          List.of(
              point((law, index) -> law.scalar(law.low())),
              point((law, index) -> law.scalar(law.high()))),
          builder,
          unused -> {});
    }
    expand(points(), builder, action);
  }

  private <T> void expand(
      Collection<Map<String, Scalar>> points,
      Function<Map<String, Scalar>, T> builder,
      Consumer<T> action) {
    List<Map.Entry<String, Axis>> listed =
        axes.entrySet().stream().filter(axis -> !sampled.containsKey(axis.getKey())).toList();
    for (Map<String, Scalar> point : points) {
      combine(listed, new LinkedHashMap<>(point), values -> action.accept(builder.apply(values)));
    }
  }

  /** The first distinct points of Sobol's sequence after its origin, so more keep the earlier. */
  private Set<Map<String, Scalar>> points() {
    if (sampled.isEmpty()) {
      return Set.of(Map.of());
    }
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(sampled.size());
    sequence.nextVector();
    Set<Map<String, Scalar>> points = new LinkedHashSet<>();
    for (int more = 0; more <= MOST_MORE_DIGITS; more++) {
      int digits = more;
      int repeats = 0;
      while (points.size() < samples && repeats < MOST_REPEATS) {
        double[] shares = sequence.nextVector();
        repeats =
            points.add(point((law, index) -> law.at(shares[index], digits))) ? 0 : repeats + 1;
      }
    }
    return points;
  }

  private Map<String, Scalar> point(BiFunction<Distribution, Integer, Scalar> coordinate) {
    Map<String, Scalar> point = new LinkedHashMap<>();
    sampled.forEach((key, law) -> point.put(key, coordinate.apply(law, point.size())));
    return point;
  }

  private static void combine(
      List<Map.Entry<String, Axis>> rest,
      Map<String, Scalar> chosen,
      Consumer<Map<String, Scalar>> action) {
    if (rest.isEmpty()) {
      action.accept(chosen);
      return;
    }
    rest.get(0)
        .getValue()
        .forEach(
            value -> {
              chosen.put(rest.get(0).getKey(), value);
              combine(rest.subList(1, rest.size()), chosen, action);
            });
  }
}
