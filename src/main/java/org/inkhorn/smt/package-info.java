/**
 * The only package that talks to Z3. Formulas come in; sat, unsat or unknown goes out, with values
 * if they are wanted. Start at {@link org.inkhorn.smt.Solver}, which is all that the kernel sees.
 * {@code Z3Solver} implements it, and {@code Z3Terms} translates for it, so both are trusted.
 * {@code Spacer} and {@code Z3Cores} only give hints to the search. {@code Z3Library} loads the
 * native code.
 */
@NullMarked
package org.inkhorn.smt;

import org.jspecify.annotations.NullMarked;
