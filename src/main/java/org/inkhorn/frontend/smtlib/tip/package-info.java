/**
 * Reads conjectures about recursive functions, in TIP or in plain SMT-LIB. The text becomes a
 * monomorphic program, then a first-order one, and then predicates and claims.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.tip;

import org.jspecify.annotations.NullMarked;
