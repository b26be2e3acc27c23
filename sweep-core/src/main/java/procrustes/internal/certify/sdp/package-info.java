/** The semidefinite relaxation of a diagonal problem, by an interior-point method. */
package procrustes.internal.certify.sdp;
