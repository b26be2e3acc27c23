/** The searches that know they have a Procrustes problem: auto, and graded or wide data. */
package procrustes.internal.search;
