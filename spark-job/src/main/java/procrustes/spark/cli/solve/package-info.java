/** The commands that fit a user's own data, without Spark. */
package procrustes.spark.cli.solve;
