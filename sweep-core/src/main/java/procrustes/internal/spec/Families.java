package procrustes.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import procrustes.internal.family.Family;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.family.ScaledIdentityFamily;
import procrustes.internal.family.Size;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.text.Text;

/** The register of families: their keys, and how a choice of values becomes a {@link Family}. */
final class Families {
  static final String FAMILY = "family";

  private final List<Type> types;

  Families(MatrixLoader files) {
    types =
        List.of(
            new Type(WoppFamily.NAME, List.of("structure", "size", "target"), Families::wopp),
            new Type(LaplacianFamily.NAME, List.of("size"), Families::laplacian),
            new Type(ScaledIdentityFamily.NAME, List.of("size"), Families::scaledIdentity),
            new Type(FilesFamily.NAME, MatrixLoader.KEYS, files::family));
  }

  /** One value for each key of an entry under {@code problems}. */
  record Choice(Map<String, Scalar> values, Place place) {
    Optional<Scalar> find(String key) {
      return Optional.ofNullable(values.get(key));
    }

    Scalar required(String key) {
      return find(key).orElseThrow(() -> place.error("missing key '" + key + "'"));
    }
  }

  /** A value of {@code family}. */
  record Type(String name, List<String> keys, Function<Choice, Family> factory) {}

  /** The keys that some family has. */
  List<String> keys() {
    return Stream.concat(Stream.of(FAMILY), types.stream().flatMap(type -> type.keys.stream()))
        .distinct()
        .toList();
  }

  Type named(String text) {
    List<String> names = types.stream().map(Type::name).toList();
    return types.get(names.indexOf(Text.choice(FAMILY, text, names)));
  }

  private static Family wopp(Choice choice) {
    long structure = choice.required("structure").as(text -> Text.integer("structure", text, 1, 3));
    Size size = choice.required("size").as(Size::parse);
    List<String> targets = List.of(WoppFamily.GAUSSIAN, WoppFamily.PLANTED);
    String target =
        choice
            .find("target")
            .map(value -> value.as(text -> Text.choice("target", text, targets)))
            .orElse(WoppFamily.GAUSSIAN);
    return new WoppFamily((int) structure, size.m(), size.n(), target);
  }

  private static Family laplacian(Choice choice) {
    return new LaplacianFamily(choice.required("size").as(Size::parseLength));
  }

  private static Family scaledIdentity(Choice choice) {
    Size size = choice.find("size").map(value -> value.as(Size::parse)).orElse(new Size(100, 10));
    return new ScaledIdentityFamily(size.m(), size.n());
  }
}
