/**
 * Decides which runs go into which task, and when, from the costs that it measures on the way. It
 * knows no engine: Spark carries out its tasks, and a simulation plays them.
 */
package procrustes.internal.schedule;
