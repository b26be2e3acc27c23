/** Which solver wins, in words, with its caveats. */
package procrustes.internal.stats.verdict;
