package procrustes.internal.family;

import java.io.Serializable;
import java.util.Map;
import procrustes.internal.wopp.Shape;

/** A family of problems with its parameters chosen: it turns a seed into an instance. */
public interface Family extends Serializable {
  /** The value of {@code family} in a spec and a row. */
  String name();

  Shape shape();

  /** The spec's keys that select this member, with the defaults spelled out. */
  Map<String, Object> keys();

  /** What run identities are hashed from. It must never change for the same instances. */
  String identity();

  /** The instance, which depends on this family and the seed alone. */
  Instance generate(long seed);

  /** A rough count of the iterations that a gradient method needs, for packing tasks. */
  default double typicalIterations() {
    return 1000;
  }
}
