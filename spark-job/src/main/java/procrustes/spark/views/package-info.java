/** The statistics of {@code procrustes.internal.stats} as views of Spark SQL. */
package procrustes.spark.views;
