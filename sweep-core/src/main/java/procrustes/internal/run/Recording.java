package procrustes.internal.run;

import java.io.Serializable;
import procrustes.internal.config.CertificateLevel;

/** What a sweep keeps of each run besides its row, and how hard it works at certificates. */
public record Recording(boolean traces, boolean solutions, CertificateLevel certificate)
    implements Serializable {
  /** With the default certificate. */
  public Recording(boolean traces, boolean solutions) {
    this(traces, solutions, CertificateLevel.BASIC);
  }
}
