package procrustes.internal.run.user;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.ObjectiveFactory;
import procrustes.internal.config.Fault;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Script;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.config.UserOptions;
import procrustes.internal.family.Family;
import procrustes.internal.family.FamilyType;
import procrustes.internal.family.Footprint;
import procrustes.internal.family.Instance;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.family.Size;
import procrustes.internal.solve.FunctionProblem;

/**
 * A user's objective: a script, or an {@link ObjectiveFactory}. Only an instance loads the code.
 *
 * @param source the script or class
 * @param size that of X
 * @param options what the code is given besides the size and the seed
 * @param checksGradient whether a sweep compares the gradient with differences before its work
 */
public record UserFamily(UserCode source, Size size, UserOptions options, boolean checksGradient)
    implements Family {
  private static final Parameter<Boolean> CHECK_GRADIENT = Parameter.flag("check_gradient");
  private static final Parameter<String> CLASS = column("problem_class");
  private static final Parameter<String> SCRIPT = column("problem_script");
  private static final Parameter<String> HASH = column("problem_hash");
  private static final Parameter<String> OPTIONS = column("problem_options");
  private static final Parameter<Long> REVISION =
      new Parameter<>("problem_revision", Long.class, Long::valueOf);

  public static final FamilyType OF_CLASS = declare(Parameters.CLASS, CLASS);
  public static final FamilyType OF_SCRIPT = declare(Parameters.SCRIPT, SCRIPT);

  /** We cannot know that the seed leaves a user's data alone. */
  private static FamilyType declare(Parameter<?> code, Parameter<String> column) {
    boolean isScript = code.equals(Parameters.SCRIPT);
    Stream<Parameter<?>> keys =
        Stream.concat(
            Stream.of(
                code, Size.KEY, Parameters.OPTIONS, Parameters.CODE_HASH, Parameters.REVISION),
            isScript ? Stream.of(CHECK_GRADIENT) : Stream.empty());
    return new FamilyType(
        code.key(),
        SeedEffect.DATA,
        keys.map(Parameter::key).toList(),
        List.of(column, HASH, OPTIONS, REVISION),
        values ->
            new UserFamily(
                values.userCode(code),
                values.required(Size.KEY),
                values.options(),
                isScript && values.find(CHECK_GRADIENT).orElse(true)));
  }

  public boolean isScript() {
    return source.script() != null;
  }

  /** The same problem, with its script read from elsewhere. */
  public UserFamily with(Script script) {
    return new UserFamily(
        new UserCode(script, source.name(), source.hash(), source.revision()),
        size,
        options,
        checksGradient);
  }

  @Override
  public FamilyType type() {
    return isScript() ? OF_SCRIPT : OF_CLASS;
  }

  @Override
  public Map<String, Object> keys() {
    Map<String, Object> keys = new HashMap<>();
    keys.put(name(), source.location());
    keys.put(Parameters.CODE_HASH.key(), source.hash());
    keys.put(Size.KEY.key(), size);
    if (!options.isEmpty()) {
      keys.put(Parameters.OPTIONS.key(), options);
    }
    if (source.revision() != null) {
      keys.put(Parameters.REVISION.key(), source.revision());
    }
    if (isScript() && !checksGradient) {
      keys.put(CHECK_GRADIENT.key(), false);
    }
    return keys;
  }

  @Override
  public @Nullable Object cell(Parameter<?> column) {
    if (column.equals(isScript() ? SCRIPT : CLASS)) {
      return source.name();
    }
    if (column.equals(HASH)) {
      return UserClass.abbreviate(source.hash());
    }
    if (column.equals(REVISION)) {
      return source.revision();
    }
    return column.equals(OPTIONS) && !options.isEmpty() ? options.toString() : null;
  }

  @Override
  public Optional<UserCode> code() {
    return Optional.of(source);
  }

  /** A script is its bytes, and not its name. */
  @Override
  public String identity() {
    return name()
        + (isScript() ? "" : " " + source.name())
        + " "
        + source.version()
        + " "
        + size
        + " "
        + options;
  }

  @Override
  public String describe() {
    return source.name()
        + "@"
        + UserClass.abbreviate(source.hash())
        + options.asArguments()
        + (source.revision() == null ? "" : " revision=" + source.revision())
        + " "
        + size;
  }

  /**
   * Makes the instance of a class. That of a script lives in a worker: see {@link ScriptObjective}.
   */
  @Override
  public Instance generate(long seed) {

    Objective made;
    try {
      made =
          source
              .userClass()
              .orElseThrow()
              .instantiate(ObjectiveFactory.class, Fault.OBJECTIVE)
              .create(size.m(), size.n(), seed, options.values());
    } catch (Exception | Error e) {
      throw UserCodeException.thrownBy(Fault.OBJECTIVE, source.name(), e);
    }
    if (made == null) {
      throw new UserCodeException(Fault.OBJECTIVE, source.name() + ".create returned null");
    }
    GuardedObjective guarded = new GuardedObjective(source.name(), made, size);
    return Instance.withRandomStart(
        size,
        seed,
        Double.NaN,
        products ->
            new FunctionProblem(guarded, made instanceof Hessian ? guarded : null, products));
  }

  /**
   * Until a run has been timed, the guess is one product with an m×m matrix, and a script's call.
   */
  @Override
  public Footprint footprint() {
    return Footprint.of(size, 2.0 * size.m() * size.m() * size.n() + (isScript() ? 5e6 : 0), 0);
  }

  private static Parameter<String> column(String name) {
    return new Parameter<>(name, String.class, text -> text);
  }
}
