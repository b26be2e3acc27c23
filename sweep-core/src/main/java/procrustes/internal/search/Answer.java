package procrustes.internal.search;

import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.Certificate;
import procrustes.internal.method.MethodResult;

/**
 * What a method hands to the judge.
 *
 * @param result evaluated on the problem's own objective
 * @param certificate what the method has proven about that point on its way; null if it did not try
 */
public record Answer(MethodResult result, @Nullable Certificate certificate) {}
