package procrustes.internal.family;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import procrustes.internal.config.Parameter;

/**
 * A value of {@code family}.
 *
 * @param name that value
 * @param seedEffect the most that the seed changes in any of its members
 * @param keys those that its entries in a spec may have
 * @param columns the keys that tell its problems apart, besides the size: each is a column of
 *     {@code runs} and a part of a class's label
 * @param factory makes the member that one value for each key selects
 */
public record FamilyType(
    String name,
    SeedEffect seedEffect,
    List<String> keys,
    List<Parameter<?>> columns,
    Function<FamilyValues, Family> factory) {

  /** Declares a family whose keys are {@code size} and its columns. */
  static FamilyType sized(
      String name,
      SeedEffect seedEffect,
      Function<FamilyValues, Family> factory,
      Parameter<?>... columns) {
    List<String> keys =
        Stream.concat(Stream.of(Size.KEY), Stream.of(columns)).map(Parameter::key).toList();
    return new FamilyType(name, seedEffect, keys, List.of(columns), factory);
  }
}
