/**
 * Turns the commands of a Horn file into a {@code Problem}, whose goals all hold just if the
 * clauses are satisfiable. Start at {@code HornReader}; {@code Clausifier} takes an assertion apart
 * into clauses. {@code PlainReader} reads a file without recursion as mere formulas.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.horn;

import org.jspecify.annotations.NullMarked;
