/** Two tables as a pair: transposed and with rows dropped as the options say, and then paired. */
package procrustes.internal.io.pair;
