/** Problems by name, with their keys. */
package procrustes.internal.family;
