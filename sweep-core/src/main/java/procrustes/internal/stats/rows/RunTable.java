package procrustes.internal.stats.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import procrustes.Status;

/** The runs that have been read, column by column. An {@link Observation} points at one row. */
@SuppressWarnings("EnumOrdinal") // No ordinal outlives the process.
final class RunTable {
  enum Field {
    ID_HIGH,
    ID_LOW,
    PROBLEM,
    SEED,
    SOLVER,
    SETTING,
    FLAGS,
    ITERATIONS,
    EVALUATIONS,
    HESSIAN_PRODUCTS,
    SECONDS,
    /** Zero unless the run was disturbed. */
    CPU_SECONDS,
    OBJECTIVE,
    GRADIENT_NORM,
    INITIAL_OBJECTIVE,
    KNOWN_OPTIMUM,
    GAP
  }

  /** The bits of {@link Field#FLAGS}. */
  enum Flag {
    CONVERGED,
    JUDGED,
    CAPPED,
    UNCOUNTED,
    READS_DATA,
    FEASIBLE,
    AT_START,
    CERTIFIED,
    PROVEN;

    long bit(boolean set) {
      return set ? 1L << ordinal() : 0;
    }
  }

  /** What takes few values in a folder. */
  record Setting(Goal goal, RunBudget budget, Status status, String build) {}

  /** Numbers values in the order in which they first come. */
  static final class Codes<T> {
    private final Map<T, Integer> codes = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    int code(T value) {
      Integer known = codes.putIfAbsent(value, values.size());
      if (known != null) {
        return known;
      }
      values.add(value);
      return values.size() - 1;
    }

    List<T> values() {
      return values;
    }
  }

  final List<ProblemFacts> problems = new ArrayList<>();
  final Codes<String> solvers = new Codes<>();
  final Codes<Setting> settings = new Codes<>();
  private final PackedColumn[] columns =
      Stream.generate(PackedColumn::new).limit(Field.values().length).toArray(PackedColumn[]::new);

  void add(Field field, long value) {
    columns[field.ordinal()].add(value);
  }

  void addNumber(Field field, double value) {
    add(field, Double.doubleToLongBits(value));
  }

  long get(Field field, int row) {
    return columns[field.ordinal()].get(row);
  }

  int size() {
    return columns[0].size();
  }
}
