package procrustes.internal.wopp.bound;

/**
 * One argument's bound on F − F*, with the part of it that is no fault of the point.
 *
 * @param excused what the bound's rounding and the tolerance can leave at a global minimiser
 */
record Gap(BoundForm form, double size, double excused) {}
