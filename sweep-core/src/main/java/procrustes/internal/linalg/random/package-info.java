/** Random numbers and matrices that repeat bit for bit. */
package procrustes.internal.linalg.random;
