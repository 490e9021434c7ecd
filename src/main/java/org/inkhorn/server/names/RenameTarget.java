package org.inkhorn.server.names;

import org.inkhorn.server.document.text.Span;

/** The part of the text that a rename starts from, and the name as it would be typed. */
public record RenameTarget(Span span, String name) {}
