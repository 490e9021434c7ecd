/**
 * Has a typed program executed, and makes a {@code Problem} of its paths: clauses for those through
 * a function, and goals for those that fail. Start at {@code OcamlTranslation}. {@code
 * OcamlRunExplanation} tells a counterexample as a run of the program.
 */
@NullMarked
package org.inkhorn.frontend.ocaml.emit;

import org.jspecify.annotations.NullMarked;
