/**
 * The processes that run users' scripts: their start, their messages, their reuse and their end.
 */
package procrustes.internal.run.user.worker;
