/**
 * Turns a C program into a {@code Problem}, with a predicate for each function and loop and a
 * clause for each path through its instructions. Start at {@code CTranslation}, then {@code
 * PathEnumerator}. {@code CRunExplanation} tells a counterexample as a run of the program.
 */
@NullMarked
package org.inkhorn.frontend.c.emit;

import org.jspecify.annotations.NullMarked;
