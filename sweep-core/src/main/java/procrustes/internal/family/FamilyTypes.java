package procrustes.internal.family;

import java.util.List;
import java.util.stream.Stream;
import procrustes.internal.config.Parameter;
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
          ClassFamily.TYPE);

  private FamilyTypes() {}

  /** The family that a user means by this name. */
  public static FamilyType named(String text) {
    List<String> names = ALL.stream().map(FamilyType::name).toList();
    return ALL.get(names.indexOf(Text.choice(KEY, text, names)));
  }

  /** What the seed changes in the family of a stored row, which a later release may have made. */
  public static SeedEffect seedEffect(String name) {
    return ALL.stream()
        .filter(type -> type.name().equals(name))
        .map(FamilyType::seedEffect)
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
