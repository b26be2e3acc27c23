package procrustes.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/** The values of one key: a value, a range, or a list of those. Counting expands no range. */
final class Axis {
  private final List<List<Scalar>> parts = new ArrayList<>();

  private Axis() {}

  static Axis of(String key, Section section) {
    Axis axis = new Axis();
    for (Node item : section.items(key)) {
      axis.parts.add(
          item instanceof MappingNode
              ? new Range(key, Section.of(key, item, Range.KEYS, section.place()))
              : List.of(Scalar.of(key, item, section.place())));
    }
    return axis;
  }

  long size() {
    return parts.stream().mapToLong(List::size).sum();
  }

  Place place() {
    return parts.get(0).get(0).place();
  }

  void forEach(Consumer<Scalar> action) {
    parts.forEach(part -> part.forEach(action));
  }

  /** The number of combinations, as a double so that it cannot overflow. */
  static double combinations(Map<String, Axis> axes) {
    return axes.values().stream().mapToDouble(Axis::size).reduce(1, (x, y) -> x * y);
  }

  /** Visits every combination of the axes' values, the last axis changing fastest. */
  static void forEachCombination(Map<String, Axis> axes, Consumer<Map<String, Scalar>> action) {
    combine(List.copyOf(axes.entrySet()), new LinkedHashMap<>(), action);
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
