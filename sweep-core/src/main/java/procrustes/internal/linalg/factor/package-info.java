/** Matrix decompositions. */
package procrustes.internal.linalg.factor;
