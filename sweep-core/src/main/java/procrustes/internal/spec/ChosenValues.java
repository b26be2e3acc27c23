package procrustes.internal.spec;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserOptions;
import procrustes.internal.family.FamilyValues;
import procrustes.internal.family.MatrixLoader;

/** One combination of the values of an entry under {@code problems}. */
record ChosenValues(Map<String, Scalar> values, MatrixLoader matrices, CodeFinder code)
    implements FamilyValues {
  @Override
  public <T> Optional<T> find(String key, Function<String, T> parser) {
    return Optional.ofNullable(values.get(key)).map(value -> value.as(parser));
  }

  @Override
  public UserCode userCode(Parameter<?> key) {
    return code.find(key, values);
  }

  @Override
  public UserOptions options() {
    return OptionAxes.chosen(values);
  }
}
