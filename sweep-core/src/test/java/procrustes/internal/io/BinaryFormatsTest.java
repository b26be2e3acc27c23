package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static procrustes.internal.io.BinaryFiles.BIG;
import static procrustes.internal.io.BinaryFiles.LITTLE;
import static procrustes.internal.io.BinaryFiles.join;
import static procrustes.internal.io.BinaryFiles.npy;
import static procrustes.internal.io.BinaryFiles.text;
import static procrustes.internal.io.Reading.literal;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import procrustes.BadInputException;

/** NumPy and MATLAB files built by hand. {@link InteropIT} has files from the real programs. */
class BinaryFormatsTest {
  private static final int[] ONE_BY_ONE = {1, 1};

  static Stream<BinaryFiles> byteOrders() {
    return Stream.of(LITTLE, BIG);
  }

  @ParameterizedTest
  @CsvSource({
    "|i1,ff,-1",
    "|u1,ff,255",
    "|b1,01,1",
    "<i2,feff,-2",
    ">u2,fffe,65534",
    ">i4,fffffffd,-3",
    "<u4,ffffffff,4294967295",
    "<i8,fcffffffffffffff,-4",
    ">u8,8000000000000000,0x1p63",
    ">f2,be00,-1.5",
    ">f2,0001,0x1p-24",
    ">f4,3fc00000,1.5",
    "<f8,000000000000f83f,1.5"
  })
  void npyNumberTypes(String type, String hex, double expected) {
    byte[] file = npy(type, "False", "", HexFormat.of().parseHex(hex));

    assertThat(Reading.of("a.npy", file).rows()).isDeepEqualTo(new double[][] {{expected}});
  }

  @ParameterizedTest
  @CsvSource({"False,'2, 3',1 2 3; 4 5 6", "True,'2L, 3L',1 3 5; 2 4 6", "False,'6,',1;2;3;4;5;6"})
  void npyLayouts(String fortranOrder, String shape, String expected) {
    byte[] file = npy("<f8", fortranOrder, shape, LITTLE.doubles(1, 2, 3, 4, 5, 6));

    assertThat(Reading.of("a.npy", file).rows()).isDeepEqualTo(literal(expected));
  }

  @ParameterizedTest
  @MethodSource("byteOrders")
  void aNamePicksAVariable(BinaryFiles files) {
    byte[] narrow = files.variable("A", 6, new int[] {1, 2}, files.element(2, new byte[] {7, -1}));
    byte[] struct = files.variable("s", 2, ONE_BY_ONE, files.element(1, text("ignored")));
    byte[] level5 =
        files.mat5(struct, narrow, files.compressed(files.dense("weights", 2, 2, 1, 2, 3, 4)));
    byte[] version4 =
        join(files.mat4("A", 0, 1, 2, 7, 255), files.mat4("weights", 0, 2, 2, 1, 2, 3, 4));

    for (byte[] file : new byte[][] {level5, version4}) {
      assertThat(Reading.of("d.mat:A", file).rows()).isDeepEqualTo(literal("7 255"));
      assertThat(Reading.of("D.MAT:weights", file).rows()).isDeepEqualTo(literal("1 3; 2 4"));
      assertThatThrownBy(() -> Reading.of("d.mat", file))
          .hasMessageContaining("A, weights); name one, as in d.mat:");
      assertThatThrownBy(() -> Reading.of("d.mat:B", file))
          .hasMessageStartingWith("d.mat: no variable 'B'; the file holds ");
    }
  }

  @ParameterizedTest
  @MethodSource("byteOrders")
  void sparseVariablesStaySparse(BinaryFiles files) {
    byte[] version4 = files.mat4("S", 2, 4, 3, 2, 1, 3, 3, 1, 2, 2, 2, 7, 5, 9, 0);
    byte[] spareRoom = files.mat5(files.sparse(1, 0, 2, 0, 0));

    for (byte[] file : new byte[][] {files.mat5(files.sparse(1, 0, 2)), spareRoom, version4}) {
      Reading reading = Reading.of("d.mat", file);
      assertThat(reading.matrix()).isInstanceOf(DMatrixSparseCSC.class);
      assertThat(reading.rows()).isDeepEqualTo(literal("0 5; 7 0; 0 9"));
    }
  }

  static Stream<Arguments> refusals() {
    byte[] one = LITTLE.doubles(1);
    byte[] badChecksum = LITTLE.mat5(LITTLE.compressed(LITTLE.dense("A", 1, 1, 1)));
    badChecksum[badChecksum.length - 1] ^= 1;
    return Stream.of(
        arguments("complex", npy("<c16", "False", "1, 1", join(one, one))),
        arguments("dtype '|O'", npy("|O", "False", "1, 1", one)),
        arguments("3 dimensions", npy("<f8", "False", "1, 1, 1", one)),
        arguments("0 x 3, and so is empty", npy("<f8", "False", "0, 3", new byte[0])),
        arguments("truncated", npy("<f8", "False", "2, 1", one)),
        arguments("more data follows", npy("<f8", "False", "1, 1", join(one, one))),
        arguments(
            "row 1, column 2 is NaN", npy("<f8", "False", "1, 2", LITTLE.doubles(1, Double.NaN))),
        arguments(
            "d.mat:A: row 2, column 1 is Infinity",
            LITTLE.mat5(LITTLE.dense("A", 2, 1, 1, 1 / 0.0))),
        arguments(
            "d.mat:z: the matrix is complex", LITTLE.mat5(LITTLE.variable("z", 0x806, ONE_BY_ONE))),
        arguments("d.mat:s: is a struct", LITTLE.mat5(LITTLE.variable("s", 2, ONE_BY_ONE))),
        arguments(
            "more than 2 dimensions", LITTLE.mat5(LITTLE.variable("A", 6, new int[] {1, 1, 2}))),
        arguments("d.mat:t: is text", LITTLE.mat4("t", 1, 1, 1, 'a')),
        arguments("no variables", LITTLE.mat5()),
        arguments("MAT-file is damaged", LITTLE.mat5(LITTLE.dense("A", 2, 2, 1))),
        arguments("MAT-file is damaged", LITTLE.mat5(LITTLE.sparse(1, 0, 3))),
        arguments("compressed data is damaged", badChecksum),
        arguments(
            "7.3 (HDF5); save it with save('file.mat', 'A', '-v7')", text("MATLAB 7.3 MAT-file")),
        arguments(
            "Octave's own text format; save it with", text("# Created by Octave 7.3.0\n1 2\n")),
        arguments("binary data", new byte[] {1, 2, 3, 0, 5, 6}),
        arguments("the file is empty", new byte[0]));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void refusals(String cause, byte[] file) {
    assertThatThrownBy(() -> Reading.of("d.mat", file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aTextFileHasNoVariables() {
    assertThatThrownBy(() -> Reading.of("d.mat:A", "1 2")).hasMessageEndingWith("leave out :A");
  }
}
