/** Text for people and for identities: quoting, numbers, units, formulas in k, fingerprints. */
package procrustes.internal.text;
