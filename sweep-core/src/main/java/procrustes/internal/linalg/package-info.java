/** Linear operators, dense or sparse, and arithmetic in either precision. */
package procrustes.internal.linalg;
