package procrustes.internal.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param name its name, for ever
 * @param type the class of its values
 * @param role whether running again reproduces it
 * @param value takes it from a row's source; a missing or non-finite number is null
 */
public record Column<T>(String name, Type type, Role role, Function<T, @Nullable Object> value) {
  /**
   * {@code String}, {@code Integer}, {@code Long}, {@code Double}, {@code Boolean}, {@code
   * Instant}, and a {@code SortedMap<String, Double>}.
   */
  public enum Type {
    STRING,
    INT,
    LONG,
    DOUBLE,
    BOOLEAN,
    TIMESTAMP,
    NAMED_DOUBLES
  }

  /** The first two are reproduced bit for bit. */
  public enum Role {
    CONFIGURATION,
    OUTCOME,
    COST,
    PROVENANCE
  }

  static <T> Column<T> of(String name, Type type, Role role, Function<T, @Nullable Object> value) {
    return new Column<>(
        name,
        type,
        role,
        source -> {
          Object cell = value.apply(source);
          return cell instanceof Double number && !Double.isFinite(number) ? null : cell;
        });
  }
}
