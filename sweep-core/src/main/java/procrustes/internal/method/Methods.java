package procrustes.internal.method;

import java.util.List;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.GlobalSearch;

/** The register of methods. */
public final class Methods {
  /** The default in a sweep. */
  public static final MethodType PROJECTED_GRADIENT =
      new MethodType("projected-gradient", ProjectedGradient::new, 1, ProjectedGradient.DEFAULTS);

  /** The default for one problem: {@link GlobalSearch} around the trust region. */
  public static final MethodType AUTO =
      new MethodType("auto", TrustRegion::new, 3, GlobalSearch.DEFAULTS);

  public static final List<MethodType> ALL =
      List.of(
          PROJECTED_GRADIENT,
          new MethodType("optst", OptSt::new, 3, OptSt.DEFAULTS),
          new MethodType("manton", Manton::new, 10, Manton.DEFAULTS),
          new MethodType(
              "cg-differentiated",
              ConjugateGradient::differentiated,
              6,
              ConjugateGradient.DEFAULTS),
          new MethodType(
              "cg-isometric", ConjugateGradient::isometric, 6, ConjugateGradient.DEFAULTS),
          new MethodType("trust-region", TrustRegion::new, 0.2, TrustRegion.DEFAULTS),
          AUTO);

  private Methods() {}

  /** The method that a user means by this name. */
  public static MethodType named(String name) {
    for (MethodType method : ALL) {
      if (method.name().equals(name)) {
        return method;
      }
    }
    return named(Text.choice("method", name, ALL.stream().map(MethodType::name).toList()));
  }
}
