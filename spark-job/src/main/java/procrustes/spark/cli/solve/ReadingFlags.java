package procrustes.spark.cli.solve;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.source.ReadKey;

/** The options that say how to read tables. */
final class ReadingFlags {
  @Option(
      names = "--match",
      paramLabel = "labels|position|COLUMN",
      description = "How the rows of A and B pair up. Default: by label where both have the same.")
  private List<String> match = new ArrayList<>();

  @Option(
      names = "--select",
      paramLabel = "COLUMNS",
      description =
          "The columns of A and B to read, such as x,y or 2-4. This option and the later ones can name"
              + " their files: --select a=x,y,b=u,v or --header a=yes,c=no.")
  private List<String> select = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "ROWS",
      description = "Rows to leave out, by label or number: elm,fir or 9-10.")
  private List<String> drop = new ArrayList<>();

  @Option(
      names = "--transpose",
      paramLabel = "yes|no",
      description = "Whether the points are the file's columns.")
  private List<String> transpose = new ArrayList<>();

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether a table has a header row.")
  private List<String> header = new ArrayList<>();

  @Option(
      names = "--row-labels",
      paramLabel = "yes|no",
      description = "Whether its first column is labels.")
  private List<String> rowLabels = new ArrayList<>();

  @Option(
      names = "--comments",
      paramLabel = "yes|no",
      description = "Whether # and %% start comment lines.")
  private List<String> comments = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe or space.")
  private List<String> delimiter = new ArrayList<>();

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private List<String> decimal = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text files, such as windows-1252.")
  private List<String> encoding = new ArrayList<>();

  ReadOptions options() {
    ReadOptions options = ReadOptions.defaults();
    for (ReadKey key : ReadKey.values()) {
      for (String value : values(key)) {
        options = options.with(key, value);
      }
    }
    return options;
  }

  private List<String> values(ReadKey key) {
    return switch (key) {
      case ENCODING -> encoding;
      case DELIMITER -> delimiter;
      case DECIMAL -> decimal;
      case HEADER -> header;
      case ROW_LABELS -> rowLabels;
      case COMMENTS -> comments;
      case SELECT -> select;
      case MATCH -> match;
      case DROP -> drop;
      case TRANSPOSE -> transpose;
    };
  }
}
