package org.inkhorn.server.document;

/** A command that takes long, and a short line on what it is doing. */
public record Progress(Span span, String news) {}
