/** NumPy's and MATLAB's files. */
package procrustes.internal.io.binary;
