/** Reads and writes Horn clauses in SMT-LIB, and holds what all its dialects share. */
@NullMarked
package org.inkhorn.frontend.smtlib;

import org.jspecify.annotations.NullMarked;
