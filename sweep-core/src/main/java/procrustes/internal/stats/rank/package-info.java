/** Rankings, paired comparisons and profiles of solvers. */
package procrustes.internal.stats.rank;
