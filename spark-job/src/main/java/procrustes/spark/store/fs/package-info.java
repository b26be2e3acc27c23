/** A results folder's layout, its file operations and the driver's claim on it. */
package procrustes.spark.store.fs;
