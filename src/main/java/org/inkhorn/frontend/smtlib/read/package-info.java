/**
 * What all dialects of SMT-LIB share. {@code SExprReader} turns text into S-expressions, and {@code
 * AssertionStack} cuts a script into questions. {@code Signature} then reads sorts and datatypes,
 * and {@code TermReader}, which each dialect extends, turns an S-expression into a term of the
 * logic. Start at {@code TermReader}.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.read;

import org.jspecify.annotations.NullMarked;
