package org.inkhorn.server.assist.marks;

/** How many goals of a file are dealt with, and a short line on the work in hand. */
public record MarkProgress(int done, int total, String news) {}
