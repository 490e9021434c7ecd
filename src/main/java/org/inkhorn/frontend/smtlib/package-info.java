/**
 * Reads and writes SMT-LIB. Start at {@link org.inkhorn.frontend.smtlib.Smt2Frontend}, which takes
 * the text of a file and gives a {@code Problem}. {@code Smt2Question} tells the dialect: Horn
 * clauses go to {@code horn}, and conjectures about functions to {@code tip}. Both build on {@code
 * read}. Verdicts are held against the text by {@code check}, with the interpreter in {@code
 * interpret}, and {@code write} goes from the logic back to text.
 */
@NullMarked
package org.inkhorn.frontend.smtlib;

import org.jspecify.annotations.NullMarked;
