package procrustes.internal.spec;

import java.util.function.Function;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** One value of a sweep file, as it was typed. Its key decides how to read it, not YAML. */
record Scalar(String text, Place place, Form form) {
  /** What a user's option goes by, since it has no key of ours to give it a type. */
  enum Form {
    PLAIN,
    QUOTED,
    /** One of several real numbers, even if it happens to be whole. */
    REAL
  }

  Scalar(String text, Place place) {
    this(text, place, Form.PLAIN);
  }

  static Scalar of(String key, Node node, Place file) {
    Place place = file.of(node);
    if (!(node instanceof ScalarNode scalar)) {
      throw place.error("expected a single value for " + key);
    }
    if (scalar.getValue().isEmpty()) {
      throw place.error(key + " has no value");
    }
    return new Scalar(scalar.getValue(), place, scalar.isPlain() ? Form.PLAIN : Form.QUOTED);
  }

  /** Whether this is the word of YAML and JSON for no value. */
  boolean isNull() {
    return form == Form.PLAIN && spellsNull(text);
  }

  static boolean spellsNull(String text) {
    return text.matches("null|Null|NULL|~");
  }

  /** Reads the text; an error gets this value's line. */
  <T> T as(Function<String, T> parser) {
    return place.blame(() -> parser.apply(text));
  }
}
