/** Aligning point sets: the scale and the translation around a Procrustes problem's X. */
package procrustes.internal.align;
