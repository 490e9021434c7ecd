package org.inkhorn.server.assist.marks;

/**
 * What the reader of a file has to say. One about no part in particular is at its start.
 *
 * @param severity "error", "warning" or "note"
 */
public record ReaderMessage(int from, int to, String severity, String message) {}
