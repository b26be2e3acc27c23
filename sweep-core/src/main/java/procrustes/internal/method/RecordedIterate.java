package procrustes.internal.method;

import procrustes.Iterate;

/** The implementation of {@link Iterate}. */
public record RecordedIterate(
    long iteration,
    long evaluations,
    long hessianProducts,
    double objective,
    double gradientNorm,
    double feasibility,
    double step,
    double theta,
    double seconds)
    implements Iterate {}
