/** What a table's form leaves open: which numbers are data, and which rows belong together. */
package procrustes.internal.io.infer;
