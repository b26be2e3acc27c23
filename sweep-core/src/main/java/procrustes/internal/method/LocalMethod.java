package procrustes.internal.method;

/** A local method. One object serves one search. */
@FunctionalInterface
interface LocalMethod {
  /** Moves the search on for as long as it {@link Descent#continues continues}. */
  void minimise();
}
