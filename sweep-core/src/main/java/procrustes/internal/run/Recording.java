package procrustes.internal.run;

import java.io.Serializable;

/** What a sweep keeps of each run besides its row. */
public record Recording(boolean traces, boolean solutions) implements Serializable {}
