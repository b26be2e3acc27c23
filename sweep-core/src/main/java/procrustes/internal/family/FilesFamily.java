package procrustes.internal.family;

import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import procrustes.internal.linalg.Operator;
import procrustes.internal.text.Fingerprint;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * A user's own problem. The seed picks X₀.
 *
 * @param problem the matrices
 * @param dataset a short name for people
 * @param keys where the matrices came from and how they were read
 * @param identity a hash of their numbers
 */
public record FilesFamily(
    ProcrustesData problem, String dataset, Map<String, Object> keys, String identity)
    implements ProcrustesFamily {
  public static final FamilyType TYPE =
      new FamilyType(
          "files",
          SeedEffect.START,
          MatrixLoader.KEYS,
          List.of(),
          values -> values.matrices().family(values));

  /** Identifies the problem by its numbers, whatever the files' names and formats. */
  public static FilesFamily of(
      ProcrustesData problem, String locationOfA, Map<String, Object> keys) {
    String identity =
        TYPE.name() + " " + hash(problem.a()) + " " + hash(problem.b()) + " " + hash(problem.c());
    return new FilesFamily(problem, shortName(locationOfA), Map.copyOf(keys), identity);
  }

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return dataset;
  }

  @Override
  public Shape shape() {
    return problem.shape();
  }

  @Override
  public ProcrustesInstance generate(long seed) {
    return ProcrustesInstance.withRandomStart(problem, seed, Double.NaN);
  }

  /** The file's name; with its folder's if it is as bare as A.mtx. */
  private static String shortName(String location) {
    int slash = location.lastIndexOf('/');
    String name = location.substring(slash + 1);
    return name.indexOf('.') > 2
        ? name
        : location.substring(location.lastIndexOf('/', slash - 1) + 1);
  }

  /** The nonzero entries in column order, so that dense and sparse storage hash alike. */
  private static String hash(DMatrix matrix) {
    Fingerprint fingerprint = new Fingerprint().add(matrix.getNumRows()).add(matrix.getNumCols());
    Operator.EntryVisitor visitor =
        (row, column, value) -> {
          if (value != 0) {
            fingerprint.add((long) column << 32 | row).add(Double.doubleToLongBits(value));
          }
        };
    Operator operator = Operator.of(matrix);
    if (operator.isSparse()) {
      operator.forEach(visitor);
    } else {
      for (int column = 0; column < matrix.getNumCols(); column++) {
        for (int row = 0; row < matrix.getNumRows(); row++) {
          visitor.visit(row, column, matrix.get(row, column));
        }
      }
    }
    return fingerprint.hex();
  }
}
