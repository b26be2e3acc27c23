/** The sparse factorisation of AᵀA, and the least eigenvalues that it finds and proves. */
package procrustes.internal.linalg.sparse;
