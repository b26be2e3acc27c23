/** The rows of runs, as the statistics read them. */
package procrustes.internal.stats.rows;
