package procrustes.internal.config;

import java.util.List;
import procrustes.internal.method.Methods;
import procrustes.internal.text.Text;

/** Every setting of every method. {@link Methods} says which method has which, and its default. */
public final class Parameters {
  public static final Parameter<String> METHOD =
      new Parameter<>("method", String.class, text -> Methods.named(text).name());

  public static final Parameter<ThetaRule> THETA =
      new Parameter<>("theta", ThetaRule.class, ThetaRule::parse);
  public static final Parameter<String> SECANT =
      Parameter.choice("secant", "riemannian", "euclidean");
  public static final Parameter<String> SLOPE = Parameter.choice("slope", "curve", "printed");
  public static final Parameter<String> RETRACTION = Parameter.choice("retraction", "cayley", "qr");
  public static final Parameter<String> START =
      Parameter.choice("start", "random", "least-squares");

  public static final Parameter<Double> TOLERANCE =
      Parameter.number("tolerance", "zero or more", value -> value >= 0);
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
  public static final Parameter<Long> RESTARTS = Parameter.count("restarts", 0, 1_000_000);
  public static final Parameter<Boolean> ROTATION =
      new Parameter<>("rotation", Boolean.class, text -> Text.flag("rotation", text));

  /** The keys of a spec's {@code stop} section, which every method has. */
  public static final List<Parameter<?>> STOP = List.of(TOLERANCE, MAX_ITERATIONS, MAX_SECONDS);

  /** In the order of columns and labels. */
  public static final List<Parameter<?>> ALL =
      List.of(
          METHOD,
          THETA,
          SECANT,
          SLOPE,
          RETRACTION,
          START,
          TOLERANCE,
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
          RESTARTS,
          ROTATION);

  private Parameters() {}

  /** The parameter that a user means by this key. */
  public static Parameter<?> named(String key) {
    List<String> keys = ALL.stream().map(Parameter::key).toList();
    return ALL.get(keys.indexOf(Text.choice("key", key, keys)));
  }
}
