package procrustes.internal.certify;

/**
 * One argument's bound on F − F*, with what it may come to at a global minimiser.
 *
 * @param rounding what the bound's rounding can leave there
 * @param tolerated what a gradient within the tolerance can leave there
 */
record Gap(BoundForm form, double size, double rounding, double tolerated) {}
