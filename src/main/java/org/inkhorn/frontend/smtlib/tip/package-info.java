/**
 * Turns a conjecture about recursive functions, in TIP or in plain SMT-LIB, into a {@code Problem}
 * with a predicate for each function. Start at {@code TipReader}, which builds a monomorphic {@code
 * TipProgram}. {@code ProgramSpecialiser} or {@code Defunctionaliser} removes its lambdas, and
 * {@code CallByNeed} and {@code GuardedCalls} move the calls that may not return. {@code
 * TipTranslation} then makes clauses of the functions, by {@code Relations}, and claims of the
 * statements, by {@code FlatStatement}.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.tip;

import org.jspecify.annotations.NullMarked;
