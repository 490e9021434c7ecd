/**
 * Turns terms, queries and whole theories into SMT-LIB text. Start at {@code SmtLibWriter}. Two
 * solvers are built on it: {@code CommandSolver} hands each query to another program, and {@code
 * Obligations} keeps each as a file.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.write;

import org.jspecify.annotations.NullMarked;
