/** Which solver is best, and how sure that is: tests, rankings, profiles and the verdict. */
package procrustes.internal.stats;
