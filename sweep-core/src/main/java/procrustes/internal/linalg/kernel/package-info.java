/**
 * Dense products and the innermost loops, written for the JIT: the vector and EJML kernels.
 *
 * <p>Outside the EJML kernel, the order of every sum is fixed by the shapes alone. Results are
 * therefore the same bits at any vector width, and without the Vector API.
 */
package procrustes.internal.linalg.kernel;
