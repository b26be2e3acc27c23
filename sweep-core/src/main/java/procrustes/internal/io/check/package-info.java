/**
 * Checks a pair of tables by its fit. A misread table nearly always fits badly, and a small change
 * then makes it fit well. {@link procrustes.internal.io.check.FitChecks} tries such changes, and
 * warns of those that stand out.
 */
package procrustes.internal.io.check;
