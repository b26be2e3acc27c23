package procrustes.internal.family;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.UserCode;
import procrustes.internal.text.Fingerprint;

/** A family of problems with its keys chosen: it turns a seed into an instance. */
public interface Family extends Serializable {
  FamilyType type();

  /** The value of {@code family} in a spec and a row. */
  default String name() {
    return type().name();
  }

  /** What the seed changes. */
  default SeedEffect seedEffect() {
    return type().seedEffect().apply(column -> keys().get(column));
  }

  /** Of X. */
  Size size();

  /** The spec's keys that select this member, with the defaults spelled out. */
  Map<String, Object> keys();

  /** The value of one of {@link FamilyType#columns}, of this family or of another. */
  default @Nullable Object cell(Parameter<?> column) {
    return keys().get(column.key());
  }

  /** What run identities are hashed from. It must never change for the same instances. */
  String identity();

  /** The column {@code problem_id}. */
  default String id() {
    return Fingerprint.of(identity());
  }

  /** The script or class of a user's objective. */
  default Optional<UserCode> code() {
    return Optional.empty();
  }

  /** The problem in a few words. */
  default String describe() {
    return identity();
  }

  /** The instance, which depends on this family and the seed alone. */
  Instance generate(long seed);

  Footprint footprint();

  /** Refuses a member with a matrix that no Java array can hold. */
  default void requireAddressable() {
    Size.requireAddressable(describe(), 2.0 * size().m() * size().n());
  }
}
