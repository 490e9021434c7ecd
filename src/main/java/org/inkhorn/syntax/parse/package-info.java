/**
 * The grammar of {@code .ih}, which knows no declared name. Text comes in. {@code CommandSplitter}
 * cuts it into commands, which are lists of tokens, and {@code Parser} reads a term or a sort from
 * one as an {@code Expr}. Start at {@code CommandSplitter}.
 */
@NullMarked
package org.inkhorn.syntax.parse;

import org.jspecify.annotations.NullMarked;
