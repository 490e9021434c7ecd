/**
 * Finds the definitions among quantified axioms. {@link
 * org.inkhorn.frontend.smtlib.axioms.AxiomCases} reads an axiom as cases of functions, and {@link
 * org.inkhorn.frontend.smtlib.axioms.CaseTree} joins the cases of one function into a body.
 */
@NullMarked
package org.inkhorn.frontend.smtlib.axioms;

import org.jspecify.annotations.NullMarked;
