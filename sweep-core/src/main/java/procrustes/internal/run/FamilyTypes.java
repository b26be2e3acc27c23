package procrustes.internal.run;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Parameter;
import procrustes.internal.family.FamilyType;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.HeterogeneousQuadraticsFamily;
import procrustes.internal.family.KohnShamFamily;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.family.ScaledIdentityFamily;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.run.user.UserFamily;
import procrustes.internal.text.Text;

/** The register of families. */
public final class FamilyTypes {
  /** The key that names one. */
  public static final String KEY = "family";

  public static final List<FamilyType> ALL =
      List.of(
          WoppFamily.TYPE,
          LaplacianFamily.TYPE,
          ScaledIdentityFamily.TYPE,
          KohnShamFamily.TYPE,
          HeterogeneousQuadraticsFamily.TYPE,
          FilesFamily.TYPE,
          UserFamily.OF_CLASS,
          UserFamily.OF_SCRIPT);

  private FamilyTypes() {}

  /** The family that a user means by this name. */
  public static FamilyType named(String text) {
    List<String> names = ALL.stream().map(FamilyType::name).toList();
    return ALL.get(names.indexOf(Text.choice(KEY, text, names)));
  }

  /**
   * What the seed changes in a stored row's problem, whose family a later release may have added.
   * The row must have {@link #KEY} and {@link #labelColumns}.
   */
  public static SeedEffect seedEffect(Function<String, @Nullable Object> row) {
    return ALL.stream()
        .filter(type -> type.name().equals(row.apply(KEY)))
        .map(type -> type.seedEffect().apply(row))
        .findFirst()
        .orElse(SeedEffect.DATA);
  }

  /** The keys that some family has. */
  public static List<String> keys() {
    return Stream.concat(Stream.of(KEY), ALL.stream().flatMap(type -> type.keys().stream()))
        .distinct()
        .toList();
  }

  /** The columns of all families. */
  public static List<Parameter<?>> columns() {
    return ALL.stream().flatMap(type -> type.columns().stream()).distinct().toList();
  }

  /** The names of {@link #columns}. */
  public static List<String> labelColumns() {
    return columns().stream().map(Parameter::key).toList();
  }
}
