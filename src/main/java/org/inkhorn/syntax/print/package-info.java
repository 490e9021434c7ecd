/**
 * Writes terms, claims, declarations and proofs as {@code .ih} text that reads back with the same
 * meaning. Start at {@code Printer}; {@code ScriptWriter} makes whole files.
 */
@NullMarked
package org.inkhorn.syntax.print;

import org.jspecify.annotations.NullMarked;
