/** What the readers of every format share: options, lines, numbers, memory and messages. */
package procrustes.internal.io.source;
