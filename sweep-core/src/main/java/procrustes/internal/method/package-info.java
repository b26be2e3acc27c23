/** Local methods and step rules for any objective, the count of their work, and the judge. */
package procrustes.internal.method;
