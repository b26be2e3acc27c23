package procrustes.internal.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.ObjectiveFactory;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.config.UserOptions;
import procrustes.internal.method.FunctionProblem;

/** The objectives of a user's {@link ObjectiveFactory}. Only {@link #generate} loads the class. */
public record ClassFamily(UserClass factory, int m, int n, UserOptions options) implements Family {
  private static final Parameter<String> CLASS = column("problem_class");
  private static final Parameter<String> HASH = column("problem_hash");
  private static final Parameter<String> OPTIONS = column("problem_options");

  /** We cannot know that the seed leaves a user's data alone. */
  static final FamilyType TYPE =
      new FamilyType(
          "class",
          SeedEffect.DATA,
          List.of(
              Parameters.CLASS.key(),
              Size.KEY.key(),
              Parameters.OPTIONS.key(),
              Parameters.CODE_HASH.key()),
          List.of(CLASS, HASH, OPTIONS),
          values -> {
            Size size = values.required(Size.KEY);
            return new ClassFamily(values.userClass(), size.m(), size.n(), values.options());
          });

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public Size size() {
    return new Size(m, n);
  }

  @Override
  public Map<String, Object> keys() {
    Map<String, Object> keys = new HashMap<>();
    keys.put(Parameters.CLASS.key(), factory.name());
    keys.put(Parameters.CODE_HASH.key(), factory.hash());
    keys.put(Size.KEY.key(), size());
    if (!options.isEmpty()) {
      keys.put(Parameters.OPTIONS.key(), options);
    }
    return keys;
  }

  @Override
  public @Nullable Object cell(Parameter<?> column) {
    if (column.equals(CLASS)) {
      return factory.name();
    }
    if (column.equals(HASH)) {
      return UserClass.abbreviate(factory.hash());
    }
    return column.equals(OPTIONS) && !options.isEmpty() ? options.toString() : null;
  }

  @Override
  public String identity() {
    return name() + " " + factory.name() + " " + factory.hash() + " " + size() + " " + options;
  }

  @Override
  public String describe() {
    return factory.name()
        + "@"
        + UserClass.abbreviate(factory.hash())
        + options.asArguments()
        + " "
        + size();
  }

  @Override
  public Instance generate(long seed) {
    Objective made;
    try {
      made = factory.instantiate(ObjectiveFactory.class).create(m, n, seed, options.values());
    } catch (Exception | Error e) {
      throw UserCodeException.thrownBy(factory.name(), e);
    }
    if (made == null) {
      throw new UserCodeException(factory.name() + ".create returned null");
    }
    GuardedObjective guarded = new GuardedObjective(factory.name(), made, size());
    return Instance.withRandomStart(
        size(),
        seed,
        Double.NaN,
        products ->
            new FunctionProblem(guarded, made instanceof Hessian ? guarded : null, products));
  }

  /** Until a run has been timed, the guess is one product with an m×m matrix. */
  @Override
  public Footprint footprint() {
    return Footprint.of(size(), 2.0 * m * m * n, 0);
  }

  private static Parameter<String> column(String name) {
    return new Parameter<>(name, String.class, text -> text);
  }
}
