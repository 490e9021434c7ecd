/**
 * Turns C text into a {@code CProgram}, whose functions are trees of {@code CStatement} and {@code
 * CExpr} with every variable resolved. The text goes through {@code CLexer}, {@code Preprocessor}
 * and {@code FileParser}, in that order. {@code LibraryFunction} lists the functions that need no
 * body.
 */
@NullMarked
package org.inkhorn.frontend.c.parse;

import org.jspecify.annotations.NullMarked;
