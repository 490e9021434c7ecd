package org.inkhorn.server.assist.marks;

/**
 * The verdict on one assertion of a program or an SMT-LIB file.
 *
 * @param verdict "proved", "refuted" or "unknown"
 * @param name of its goal, or of its goals with commas between them
 * @param detail the counterexample, why the verdict is unknown, or what the proof assumes
 */
public record AssertionMark(int from, int to, String verdict, String name, String detail) {}
