/** Spark SQL over a results folder. */
package procrustes.spark.cli.sql;
