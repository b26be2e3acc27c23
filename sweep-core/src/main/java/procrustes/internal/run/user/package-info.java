/** Users' solvers, in Python and in Java: run, counted, timed and held to their budgets. */
package procrustes.internal.run.user;
