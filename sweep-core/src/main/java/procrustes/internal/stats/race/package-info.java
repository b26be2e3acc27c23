/**
 * Racing solvers: dropping those that are shown to be worse, and confirming the one that is left.
 */
package procrustes.internal.stats.race;
