package org.inkhorn.server.names;

import java.util.List;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.shell.Suggestion;

/**
 * What may stand at a place.
 *
 * @param span the word so far, which a suggestion replaces
 * @param suggestions the likeliest first; they need not start with the word so far
 */
public record Completions(Span span, List<Suggestion> suggestions) {}
