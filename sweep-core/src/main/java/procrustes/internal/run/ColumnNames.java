package procrustes.internal.run;

import procrustes.internal.config.Parameters;

/** The names of the tables' columns, for all that writes or reads them. See docs/tables.md. */
public final class ColumnNames {
  public static final String BOUND = "bound";
  public static final String BOUND_ID = "bound_id";
  public static final String BUSY_SECONDS = "busy_seconds";
  public static final String CERTIFIED = "certified";
  public static final String CPU_SECONDS = "cpu_seconds";
  public static final String DATASET = "dataset";
  public static final String EFFECTIVE_TOLERANCE = "effective_tolerance";
  public static final String EVALUATIONS = "evaluations";
  public static final String FAMILY = "family";
  public static final String FAULT = "fault";
  public static final String FEASIBILITY = "feasibility";
  public static final String FINISHED_AT = "finished_at";
  public static final String GAP_BOUND = "gap_bound";
  public static final String GENERATE_SECONDS = "generate_seconds";
  public static final String GRADIENT_NORM = "gradient_norm";
  public static final String HESSIAN_PRODUCTS = "hessian_products";
  public static final String HOST = "host";
  public static final String INITIAL_OBJECTIVE = "initial_objective";
  public static final String INSTANCE_ID = "instance_id";
  public static final String ITERATION = "iteration";
  public static final String ITERATIONS = "iterations";
  public static final String JAVA_VERSION = "java_version";
  public static final String KERNEL = "kernel";
  public static final String KNOWN_OPTIMUM = "known_optimum";
  public static final String LOWER_BOUND = "lower_bound";
  public static final String M = "m";
  public static final String MESSAGE = "message";
  public static final String METRICS = "metrics";
  public static final String N = "n";
  public static final String OBJECTIVE = "objective";
  public static final String P = "p";
  public static final String PROBLEM_ID = "problem_id";
  public static final String PROVEN_BELOW = "proven_below";
  public static final String Q = "q";
  public static final String READS_DATA = "reads_data";
  public static final String RUN_ID = "run_id";
  public static final String SECONDS = "seconds";
  public static final String SEED = "seed";
  public static final String SETUP_SECONDS = "setup_seconds";
  public static final String SOLUTION_RECORDED = "solution_recorded";
  public static final String SOLVE_SECONDS = "solve_seconds";
  public static final String SOLVER = "solver";
  public static final String SPARK_VERSION = "spark_version";
  public static final String STATUS = "status";
  public static final String STEP = "step";
  public static final String STEPS = "steps";
  public static final String TRACE_RECORDED = "trace_recorded";
  public static final String UNCOUNTED = "uncounted";
  public static final String VERSION = "version";
  public static final String X = "x";

  // A solver's key is also its column.
  public static final String METHOD = Parameters.METHOD.key();
  public static final String THETA = Parameters.THETA.key();
  public static final String START = Parameters.START.key();
  public static final String ROTATION = Parameters.ROTATION.key();
  public static final String TOLERANCE = Parameters.TOLERANCE.key();
  public static final String RELATIVE_TOLERANCE = Parameters.RELATIVE_TOLERANCE.key();
  public static final String FEASIBILITY_TOLERANCE = Parameters.FEASIBILITY_TOLERANCE.key();
  public static final String MAX_ITERATIONS = Parameters.MAX_ITERATIONS.key();
  public static final String MAX_SECONDS = Parameters.MAX_SECONDS.key();
  public static final String WORK_CAP = Parameters.WORK_CAP.key();
  public static final String PRECONDITIONER = Parameters.PRECONDITIONER.key();
  public static final String SCRIPT = Parameters.SCRIPT.key();
  public static final String CLASS = Parameters.CLASS.key();
  public static final String OPTIONS = Parameters.OPTIONS.key();
  public static final String CODE_HASH = Parameters.CODE_HASH.key();
  public static final String REVISION = Parameters.REVISION.key();

  private ColumnNames() {}
}
