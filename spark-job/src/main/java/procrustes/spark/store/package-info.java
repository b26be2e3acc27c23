/**
 * A results folder: its Parquet tables, and the protocol that keeps each run in them once.
 *
 * <p>Executors stage small parts ({@link procrustes.spark.store.Outbox}). The one driver that holds
 * the folder ({@link procrustes.spark.store.Store}) publishes them by rename, and replaces
 * published parts only through a journalled swap. Readers take a {@link
 * procrustes.spark.store.read.Snapshot} and write nothing. docs/storage.md specifies the format.
 */
package procrustes.spark.store;
