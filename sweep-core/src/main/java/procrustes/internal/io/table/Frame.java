package procrustes.internal.io.table;

/** One set of points in a file that may hold several, such as a specimen or a step in time. */
public record Frame(String name, Sheet sheet) {}
