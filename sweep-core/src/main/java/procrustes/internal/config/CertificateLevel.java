package procrustes.internal.config;

import procrustes.internal.text.Text;

/** How hard to work at a lower bound on the global minimum. */
public enum CertificateLevel {
  /** No bound. */
  NONE,
  /** The bounds that cost little beside the solve. */
  BASIC,
  /** The best bound that fits in memory, which may cost far more than the solve. */
  STRONG,
  /** That bound, and then branching until the minimum is proven or a budget ends. */
  EXACT;

  /** Whether it asks for the strong bound. */
  public boolean isStrong() {
    return this == STRONG || this == EXACT;
  }

  /** Reads the level as users write it. */
  public static CertificateLevel parse(String text) {
    return Text.choice("certificate", text, CertificateLevel.class);
  }
}
