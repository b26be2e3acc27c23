/** One solve from end to end: prepare, minimise, judge, certify and word. */
package procrustes.internal.solve;
