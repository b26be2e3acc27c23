/** The Riemannian trust region and its inner solver. */
package procrustes.internal.method.trust;
