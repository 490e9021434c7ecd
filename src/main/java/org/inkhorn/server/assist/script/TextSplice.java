package org.inkhorn.server.assist.script;

/** Replaces the text between two offsets. */
public record TextSplice(int from, int to, String insert) {}
