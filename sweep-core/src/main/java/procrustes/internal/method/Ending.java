package procrustes.internal.method;

import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.stiefel.Point;

/**
 * What a method hands to the {@link Judge}.
 *
 * @param point its X, evaluated on the problem's own objective and differentiated
 * @param reason why it stopped; the judge does not take {@code CONVERGED} on trust
 * @param message more on that, or empty
 * @param certificate what the method has proven about X on its way, if it tried
 */
public record Ending(
    Point point, Status reason, String message, @Nullable Certificate certificate) {
  /** An ending with nothing proven. */
  public Ending(Point point, Status reason, String message) {
    this(point, reason, message, null);
  }
}
