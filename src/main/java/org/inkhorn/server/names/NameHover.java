package org.inkhorn.server.names;

import org.inkhorn.server.document.text.Span;

/**
 * What to show of the name under the pointer. A part that does not apply is empty.
 *
 * @param declaration code, or a tactic's synopsis
 * @param comment the comment above the declaration, or a tactic's help
 * @param status such as a lemma's verdict, or a variable's type
 */
public record NameHover(Span span, String declaration, String comment, String status) {}
