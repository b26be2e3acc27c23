package procrustes.internal.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * The values of one key: a value, a range, or a list of those; or else a distribution to sample.
 * Counting expands no range.
 */
final class Axis {
  private static final List<String> MAPPING_KEYS =
      Stream.concat(Range.KEYS.stream(), Distribution.KEYS.stream()).toList();

  private final List<List<Scalar>> parts = new ArrayList<>();
  private @Nullable Distribution distribution;

  private Axis() {}

  static Axis of(String key, Section section) {
    Axis axis = new Axis();
    List<Node> items = section.items(key);
    SplitNumbers.refuse(key, items, section.place());
    for (Node item : items) {
      if (!(item instanceof MappingNode)) {
        axis.parts.add(List.of(Scalar.of(key, item, section.place())));
        continue;
      }
      Section mapping = Section.of(key, item, MAPPING_KEYS, section.place());
      Distribution sampled = Distribution.of(key, mapping).orElse(null);
      if (sampled != null && items.size() > 1) {
        throw mapping
            .place()
            .error("a sampled " + key + " cannot be part of a list: give it an entry of its own");
      }
      axis.distribution = sampled;
      axis.parts.add(
          sampled == null ? new Range(key, mapping) : List.of(sampled.scalar(sampled.low())));
    }
    return axis;
  }

  /** A sampled axis counts as one value, since all of an entry's are drawn together. */
  long size() {
    return parts.stream().mapToLong(List::size).sum();
  }

  Optional<Distribution> distribution() {
    return Optional.ofNullable(distribution);
  }

  Scalar first() {
    return parts.get(0).get(0);
  }

  Place place() {
    return first().place();
  }

  void forEach(Consumer<Scalar> action) {
    parts.forEach(part -> part.forEach(action));
  }
}
