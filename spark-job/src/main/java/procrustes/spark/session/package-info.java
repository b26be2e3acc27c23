/** The Spark session, its resources, and Hadoop's file systems as it would configure them. */
package procrustes.spark.session;
