package procrustes.internal.family;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Parameter;

/**
 * A value of {@code family}.
 *
 * @param name that value
 * @param seedEffect what the seed changes, given a member's columns
 * @param keys those that its entries in a spec may have
 * @param columns the keys that tell its problems apart, besides the size: each is a column of
 *     {@code runs} and a part of a class's label
 * @param factory makes the member that one value for each key selects
 */
public record FamilyType(
    String name,
    SeedRule seedEffect,
    List<String> keys,
    List<Parameter<?>> columns,
    Function<FamilyValues, Family> factory) {

  /** Decides what the seed changes, alike for a family in memory and for a stored row. */
  public interface SeedRule {
    SeedEffect apply(Function<String, @Nullable Object> columns);
  }

  /** Declares a family whose keys are {@code size} and its columns. */
  static FamilyType sized(
      String name,
      SeedRule seedEffect,
      Function<FamilyValues, Family> factory,
      Parameter<?>... columns) {
    List<String> keys =
        Stream.concat(Stream.of(Size.KEY), Stream.of(columns)).map(Parameter::key).toList();
    return new FamilyType(name, seedEffect, keys, List.of(columns), factory);
  }
}
