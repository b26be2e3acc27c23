/** A results folder as one HTML page, made from its Parquet rows without Spark. */
package procrustes.spark.report;
