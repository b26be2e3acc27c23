package procrustes.internal.spec;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.UserOptions;
import procrustes.internal.text.Text;

/** A mapping of a sweep file whose keys are known, and there once each. */
record Section(Map<String, Node> nodes, Place place) {
  private static final String MERGE = "<<";

  static Section of(String what, Node node, Collection<String> allowed, Place file) {
    return of(
        what, node, allowed.iterator().next(), text -> Text.choice("key", text, allowed), file);
  }

  private static Section of(
      String what, Node node, String example, UnaryOperator<String> reader, Place file) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    // YAML's merge key brings in other mappings, whose keys yield to those that are there already.
    Deque<Node> pending = new ArrayDeque<>(List.of(node));
    while (!pending.isEmpty()) {
      Node next = pending.pop();
      if (seen.add(next)) {
        Map<String, Node> own = keys(what, next, example, reader, file);
        Node merged = own.remove(MERGE);
        own.forEach(nodes::putIfAbsent);
        List<Node> others = merged == null ? List.of() : asList(merged);
        for (int i = others.size() - 1; i >= 0; i--) {
          pending.push(others.get(i));
        }
      }
    }
    return new Section(nodes, file.of(node));
  }

  private static Map<String, Node> keys(
      String what, Node node, String example, UnaryOperator<String> reader, Place file) {
    if (!(node instanceof MappingNode mapping)) {
      throw file.of(node).error(what + " must be a mapping with keys such as " + example);
    }
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Scalar typed = Scalar.of("a key", tuple.getKeyNode(), file);
      if (typed.text().matches("\\d+")) {
        throw typed
            .place()
            .error(
                Text.quote(typed.text())
                    + " is not a key: write numbers without commas, as 10000 or 0.5");
      }
      String key = typed.text().equals(MERGE) ? MERGE : typed.as(reader);
      if (nodes.put(key, tuple.getValueNode()) != null) {
        throw typed.place().error("duplicate key '" + key + "'");
      }
    }
    return nodes;
  }

  private static List<Node> asList(Node node) {
    return node instanceof SequenceNode list ? list.getValue() : List.of(node);
  }

  /** A section that the file leaves out. */
  static Section empty(Place place) {
    return new Section(Map.of(), place);
  }

  Node required(String key) {
    return find(key).orElseThrow(() -> place.error("missing key '" + key + "'"));
  }

  Optional<Node> find(String key) {
    return Optional.ofNullable(nodes.get(key));
  }

  Optional<Scalar> scalar(String key) {
    return find(key).map(node -> Scalar.of(key, node, place));
  }

  Section section(String key, Collection<String> allowed) {
    return find(key).map(node -> of(key, node, allowed, place)).orElse(empty(place));
  }

  /** The items of a list that must not be empty; anything else counts as a list of one. */
  List<Node> items(String key) {
    Node node = required(key);
    List<Node> items = asList(node);
    if (items.isEmpty()) {
      throw place.of(node).error(key + " is an empty list");
    }
    return items;
  }

  /** Every key as an axis, and each of {@code options} as one of its own. */
  Map<String, Axis> axes() {
    Map<String, Axis> axes = new LinkedHashMap<>();
    nodes.forEach(
        (key, node) -> {
          if (key.equals(Parameters.OPTIONS.key())) {
            Section options = of(key, node, "step", UserOptions::name, place);
            options
                .nodes
                .keySet()
                .forEach(name -> axes.put(OptionAxes.keyOf(name), Axis.of(name, options)));
          } else {
            axes.put(key, Axis.of(key, this));
          }
        });
    return axes;
  }
}
