/** Single Parquet files, read and written without a Spark job. */
package procrustes.spark.store.parquet;
