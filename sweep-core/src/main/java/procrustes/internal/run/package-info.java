/** A sweep, its configurations and their identities, running one of them, and its columns. */
package procrustes.internal.run;
