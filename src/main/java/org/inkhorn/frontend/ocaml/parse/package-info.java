/**
 * Turns OCaml text into a list of {@code Item}s, whose expressions and patterns are {@code Syntax}.
 * No name is resolved yet. Start at {@code ItemParser}; {@code Unsupported} words the refusals of
 * what lies outside the subset.
 */
@NullMarked
package org.inkhorn.frontend.ocaml.parse;

import org.jspecify.annotations.NullMarked;
