package org.inkhorn.server.document.text;

/** Puts this text in the place of a range. */
public record TextEdit(Span span, String text) {}
