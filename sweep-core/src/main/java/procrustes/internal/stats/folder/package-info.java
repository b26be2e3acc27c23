/**
 * A folder's one answer: which of its rows are evidence, given how it was filled and what is asked.
 */
package procrustes.internal.stats.folder;
