/** What all commands print, and their exit codes. */
package procrustes.spark.cli.console;
