/** A solver's keys, and checked values for them. */
package procrustes.internal.config;
