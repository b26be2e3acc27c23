/** The sweep file, in and out. */
package procrustes.internal.spec;
