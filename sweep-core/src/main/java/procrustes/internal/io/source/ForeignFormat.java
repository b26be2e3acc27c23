package procrustes.internal.io.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import procrustes.BadInputException;

/** Formats that users have and we do not read, each with a way to convert it. */
public enum ForeignFormat {
  MAT_7_3("a MAT-file of version 7.3 (HDF5)", Remedy.SAVE_AS_V7, "MATLAB 7\\.3"),
  OCTAVE_BINARY("in Octave's own binary format", Remedy.SAVE_AS_V7, "Octave-1-"),
  OCTAVE_TEXT(
      "in Octave's own text format",
      Remedy.SAVE_AS_V7,
      "\\s*+# (?:Created by Octave|type: [a-z ]*(?:matrix|scalar)$)"),
  HDF5("an HDF5 file", "save the matrix as .npy, or as .mat with -v7", "\\x89HDF"),
  NETCDF("a NetCDF file", "save the variable as .npy or .csv", "CDF[\\x01\\x02\\x05]"),
  PARQUET("a Parquet file", Remedy.pandas("read_parquet"), "PAR1[\\x00-\\x08\\x15]"),
  ARROW("an Arrow or Feather file", Remedy.pandas("read_feather"), "ARROW1\\x00|FEA1\\x00"),
  STATA("a Stata file", Remedy.pandas("read_stata"), "<stata_dta>|[q-s][\\x01\\x02]\\x01\\x00"),
  SPSS("an SPSS file", "save the table as .csv", "\\$FL[23]"),
  SQLITE("an SQLite database", "export the table as .csv", "SQLite format 3"),
  PICKLE("a Python pickle", "save the array with numpy.save", "\\x80[\\x02-\\x05]"),
  R_DATA(
      "in R's own format (.rds or .RData)",
      "save the table with write.csv",
      "RD[AX]\\d\\n|X\\n\\x00"),
  XLS("an Excel workbook (.xls)", Remedy.SAVE_SHEET, "\\xD0\\xCF\\x11\\xE0"),
  XZ("compressed with xz", "unpack it with: xz -dk FILE", "\\xFD7zXZ"),
  BZIP2("compressed with bzip2", "unpack it with: bzip2 -dk FILE", "BZh\\d1AY"),
  ZSTD("compressed with Zstandard", "unpack it with: zstd -d FILE", "\\x28\\xB5\\x2F\\xFD"),
  SAFETENSORS("a safetensors file", "save the tensor with numpy.save", "(?s:.{4})\\x00{4}\\{\""),
  PDB(
      "a PDB structure",
      "take its atoms' coordinates with: awk '/^(ATOM|HETATM)/ {print substr($0,31,8),"
          + " substr($0,39,8), substr($0,47,8)}' FILE > FILE.txt",
      "HEADER {4}.{40}\\d\\d-[A-Z]{3}-\\d\\d|(?s:.*?)^(?:ATOM  |HETATM).{24}(?:[ \\d-]{4}\\.\\d{3}){3}"),
  GRO(
      "a GROMACS structure",
      "take its atoms' coordinates with: awk 'NR == 2 {n = $1} NR > 2 && NR <= n + 2"
          + " {print substr($0,21,8), substr($0,29,8), substr($0,37,8)}' FILE > FILE.txt",
      ".*+\\R *+\\d++ *+\\R[ \\d]{4}\\d[ \\w+'*-]{10}[ \\d]{4}\\d(?:[ \\d-]{4}\\.\\d{3}){3}"),
  ORDINATION(
      "an ordination of scikit-bio or QIIME",
      "take its sites with: awk '/^Site\\t/ {n = $2; next} n-- > 0' FILE > FILE.tsv",
      "Eigvals\\t\\d"),
  MMCIF("a CIF structure", Remedy.SAVE_ATOMS, "(?s:.*?)^data_\\S*+\\s++(?:#\\s++)?(?:_\\w|loop_)"),
  MOLFILE("an SDF or MOL structure", Remedy.SAVE_ATOMS, "(?:.*+\\R){3}[ \\d]++V[23]000"),
  PLY("a PLY mesh", "save its vertices as .csv", "ply\\Rformat "),
  OBJ(
      "an OBJ mesh",
      "take its vertices with: grep '^v ' FILE > FILE.txt",
      "(?s:.*?)^v [-\\d].*+\\R(?:f|vn|vt) [-\\d]"),
  JSON("JSON", "save the matrix as .csv or .npy", "\\s*+(?:\\{\\s*+\"|\\[\\s*+[\\[{])"),
  XML("XML or HTML", "save the table as .csv", "\\s*+<(?i:\\?xml|!doctype|html)"),
  GIT_LFS("a Git LFS pointer", "fetch its content with: git lfs pull", "version \\S++git-lfs"),
  XLSX("an Excel workbook (.xlsx)", Remedy.SAVE_SHEET, Remedy.IN_ARCHIVE),
  ODS("an OpenDocument spreadsheet", Remedy.SAVE_SHEET, Remedy.IN_ARCHIVE),
  TORCH("a PyTorch file", "save the tensor with numpy.save", Remedy.IN_ARCHIVE),
  SCIPY_SPARSE(
      "a sparse matrix of SciPy's",
      "convert it with: python3 -c 'import sys, scipy.io, scipy.sparse;"
          + " scipy.io.mmwrite(sys.argv[2], scipy.sparse.load_npz(sys.argv[1]))' FILE FILE.mtx",
      Remedy.IN_ARCHIVE),
  ZIP("a zip archive", "unpack it with: unzip FILE", Remedy.IN_ARCHIVE);

  private final String title;
  private final String remedy;
  private final Pattern start;

  ForeignFormat(String title, String remedy, String start) {
    this.title = title;
    this.remedy = remedy;
    this.start = Pattern.compile(start, Pattern.MULTILINE);
  }

  /** The format of a file that starts with these bytes. */
  public static Optional<ForeignFormat> of(byte[] head) {
    String text = new String(head, ISO_8859_1);
    return Arrays.stream(values()).filter(each -> each.start.matcher(text).lookingAt()).findFirst();
  }

  /** The format of a zip archive that has a member of this name. */
  public static ForeignFormat ofArchive(String member) {
    if (member.matches("\\[Content_Types]\\.xml|(?:_rels|docProps|xl)/.*")) {
      return XLSX;
    }
    return member.equals("mimetype") ? ODS : member.endsWith("data.pkl") ? TORCH : ZIP;
  }

  public BadInputException refusal(Origin origin) {
    return origin.error(
        "the file is "
            + title
            + "; "
            + remedy.replace("FILE", FileOptions.forShell(origin.name())));
  }

  /** The words that several formats share. */
  private static final class Remedy {
    static final String SAVE_AS_V7 = "save it with save('file.mat', 'A', '-v7')";
    static final String SAVE_SHEET = "save the sheet as .csv";
    static final String SAVE_ATOMS = "save its atoms as .xyz";

    /** Matches nothing: only the archive's members tell such a format. */
    static final String IN_ARCHIVE = "(?!)";

    static String pandas(String reader) {
      return "convert it with: python3 -c 'import sys, pandas; pandas."
          + reader
          + "(sys.argv[1]).to_csv(sys.argv[2])' FILE FILE.csv";
    }
  }
}
