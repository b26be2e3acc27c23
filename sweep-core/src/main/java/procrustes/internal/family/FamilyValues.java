package procrustes.internal.family;

import java.util.Optional;
import java.util.function.Function;
import procrustes.BadInputException;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserOptions;

/** One value for each key of an entry under {@code problems}. Errors get the value's line. */
public interface FamilyValues {
  /** Reads a key's value, if it has one. */
  <T> Optional<T> find(String key, Function<String, T> parser);

  /** Reads a key's value, if it has one. */
  default <T> Optional<T> find(Parameter<T> key) {
    return find(key.key(), key::parse);
  }

  /** Reads the value of a key that must have one. */
  default <T> T required(String key, Function<String, T> parser) {
    return find(key, parser).orElseThrow(() -> new BadInputException("missing key '" + key + "'"));
  }

  /** Reads the value of a key that must have one. */
  default <T> T required(Parameter<T> key) {
    return required(key.key(), key::parse);
  }

  /** The version of the script or class that the entry names under this key. */
  UserCode userCode(Parameter<?> key);

  /** One value for each of the entry's {@code options}. */
  UserOptions options();

  /** The loader that all entries of the spec share. */
  MatrixLoader matrices();
}
