/**
 * Tables of text, read in three steps. {@link procrustes.internal.io.table.TableReader} settles
 * what the form of a file shows. {@link procrustes.internal.io.infer.TableEvidence} weighs what
 * only the values can show, for A and B together. {@link procrustes.internal.io.infer.RowPairing}
 * finds which rows belong to each other.
 */
package procrustes.internal.io.table;
