/** Lower bounds on the global minimum of a Procrustes problem. */
package procrustes.internal.certify;
