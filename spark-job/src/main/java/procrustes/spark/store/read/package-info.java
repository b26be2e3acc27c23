/** Reads a results folder, and never changes it. */
package procrustes.spark.store.read;
