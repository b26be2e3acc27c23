package procrustes.internal.method;

import java.util.List;
import procrustes.Status;
import procrustes.internal.stiefel.Point;

/**
 * Where a method ended.
 *
 * @param point its X, evaluated and differentiated
 * @param reason why it stopped; the judge does not take {@code CONVERGED} on trust
 * @param remarks more on that
 */
public record MethodResult(Point point, Status reason, List<Remark> remarks) {}
