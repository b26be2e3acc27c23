/**
 * Matrix files and text decoding.
 *
 * <p>{@link procrustes.internal.io.ProblemReader}, {@link procrustes.internal.io.MatrixFiles} and
 * {@link procrustes.internal.io.TextFiles} are the ways in. Whatever is wrong with a file comes out
 * as a {@link procrustes.BadInputException}.
 */
package procrustes.internal.io;
