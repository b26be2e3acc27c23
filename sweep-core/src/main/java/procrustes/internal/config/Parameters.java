package procrustes.internal.config;

import java.util.List;
import procrustes.BadInputException;
import procrustes.internal.text.Text;

/**
 * Every key of every method. A method's {@link MethodKeys} say which it has, and their defaults.
 */
public final class Parameters {
  /** The gradient whose differences set Algorithm 1's step size. */
  public enum Secant {
    RIEMANNIAN,
    EUCLIDEAN
  }

  /** The slope in Algorithm 1's Armijo rule: the projected curve's own, or the paper's ⟨G, Z⟩. */
  public enum Slope {
    CURVE,
    PRINTED
  }

  /** The curve that {@code optst} follows. */
  public enum Retraction {
    CAYLEY,
    QR
  }

  /** Where a run begins: at the instance's X₀, or at π(A⁺BC⁺). */
  public enum Start {
    RANDOM,
    LEAST_SQUARES
  }

  /** Only the register of methods can tell whether a name is one. */
  public static final Parameter<String> METHOD =
      new Parameter<>("method", String.class, String::strip);

  public static final Parameter<ThetaRule> THETA =
      new Parameter<>("theta", ThetaRule.class, ThetaRule::parse);
  public static final Parameter<Secant> SECANT = Parameter.choice("secant", Secant.class);
  public static final Parameter<Slope> SLOPE = Parameter.choice("slope", Slope.class);
  public static final Parameter<Retraction> RETRACTION =
      Parameter.choice("retraction", Retraction.class);
  public static final Parameter<Start> START = Parameter.choice("start", Start.class);

  public static final Parameter<Double> TOLERANCE = Parameter.nonNegative("tolerance");
  public static final Parameter<Double> RELATIVE_TOLERANCE =
      Parameter.number("relative_tolerance", "in [0, 1)", value -> value >= 0 && value < 1);

  /** The largest ‖XᵀX − I‖ of a point that counts as one of the manifold. */
  public static final Parameter<Double> FEASIBILITY_TOLERANCE =
      Parameter.fraction("feasibility_tolerance");

  public static final Parameter<Long> MAX_ITERATIONS =
      Parameter.count("max_iterations", 0, 1_000_000_000_000L);
  public static final Parameter<Double> MAX_SECONDS =
      new Parameter<>(
          "max_seconds",
          Double.class,
          text ->
              text.strip().equalsIgnoreCase(Parameter.NONE)
                  ? Double.POSITIVE_INFINITY
                  : Parameter.positive("max_seconds").parse(text));

  public static final Parameter<Double> ETA =
      Parameter.number("eta", "in [0, 1]", value -> value >= 0 && value <= 1);
  public static final Parameter<Double> DELTA = Parameter.fraction("delta");
  public static final Parameter<Double> RHO = Parameter.fraction("rho");
  public static final Parameter<Double> KAPPA = Parameter.fraction("kappa");
  public static final Parameter<Schedule> MU =
      new Parameter<>("mu", Schedule.class, text -> Schedule.parse("mu", text));
  public static final Parameter<Long> MEMORY = Parameter.count("memory", 0, 10_000);
  public static final Parameter<Double> MIN_STEP = Parameter.positive("min_step");
  public static final Parameter<Double> MAX_STEP = Parameter.positive("max_step");
  public static final Parameter<Double> INITIAL_STEP = Parameter.positive("initial_step");
  public static final Parameter<Long> MAX_TRIALS = Parameter.count("max_trials", 1, 10_000);
  public static final Parameter<Double> MAX_STRETCH = Parameter.positive("max_stretch");
  public static final Parameter<Double> MAX_RATE = Parameter.fraction("max_rate");
  public static final Parameter<Long> MAX_INNER_ITERATIONS =
      Parameter.count("max_inner_iterations", 1, 1_000_000_000);
  public static final Parameter<Boolean> PRECONDITIONER = Parameter.flag("preconditioner");
  public static final Parameter<Long> RESTARTS = Parameter.count("restarts", 0, 1_000_000);
  public static final Parameter<Boolean> ROTATION = Parameter.flag("rotation");

  public static final Parameter<Script> SCRIPT =
      new Parameter<>("script", Script.class, Script::new);
  public static final Parameter<String> CLASS =
      new Parameter<>("class", String.class, UserClass::parseName);

  /** A sweep file gives these one by one, so there is no text to read. */
  public static final Parameter<UserOptions> OPTIONS =
      new Parameter<>(
          "options",
          UserOptions.class,
          text -> {
            throw new BadInputException("options must be a mapping, such as {step: 0.1}");
          });

  /** The version of a script or class. Stored specs give it, so that they need no code. */
  public static final Parameter<String> CODE_HASH =
      new Parameter<>(
          "code_hash",
          String.class,
          text -> {
            if (!text.matches("[0-9a-f]{32}") && !text.equals(UserClass.MISSING)) {
              throw new BadInputException(
                  "code_hash must be 32 hexadecimal digits, not " + Text.quote(text));
            }
            return text;
          });

  /** Sets runs apart when something that no hash covers has changed, such as a library. */
  public static final Parameter<Long> REVISION = Parameter.count("revision", 0, Long.MAX_VALUE);

  /** What people call a solver. It is no column, and no part of a label or an identity. */
  public static final Parameter<String> NAME = new Parameter<>("name", String.class, String::strip);

  /** The keys that describe a user's code. */
  public static final List<Parameter<?>> USER_CODE =
      List.of(SCRIPT, CLASS, OPTIONS, CODE_HASH, REVISION);

  /** The evaluations and Hessian products after which a race cuts a run short. No user sets it. */
  public static final Parameter<Long> WORK_CAP = Parameter.count("work_cap", 1, Long.MAX_VALUE);

  /** The keys of a spec's {@code stop} section, which every method has. */
  public static final List<Parameter<?>> STOP =
      List.of(TOLERANCE, RELATIVE_TOLERANCE, FEASIBILITY_TOLERANCE, MAX_ITERATIONS, MAX_SECONDS);

  /** The keys that users set, in the order of columns and labels. */
  public static final List<Parameter<?>> ALL =
      List.of(
          METHOD,
          THETA,
          SECANT,
          SLOPE,
          RETRACTION,
          START,
          TOLERANCE,
          RELATIVE_TOLERANCE,
          FEASIBILITY_TOLERANCE,
          MAX_ITERATIONS,
          MAX_SECONDS,
          ETA,
          DELTA,
          RHO,
          KAPPA,
          MU,
          MEMORY,
          MIN_STEP,
          MAX_STEP,
          INITIAL_STEP,
          MAX_TRIALS,
          MAX_STRETCH,
          MAX_RATE,
          MAX_INNER_ITERATIONS,
          PRECONDITIONER,
          RESTARTS,
          ROTATION,
          SCRIPT,
          CLASS,
          OPTIONS,
          CODE_HASH,
          REVISION);

  private Parameters() {}

  /** The parameter that a user means by this key. */
  public static Parameter<?> named(String key) {
    List<String> keys = ALL.stream().map(Parameter::key).toList();
    return ALL.get(keys.indexOf(Text.choice("key", key, keys)));
  }
}
