/** All that knows A, B and C: the forms of F, their set-up, and the search for a global minimum. */
package procrustes.internal.wopp;
