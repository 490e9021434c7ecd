/**
 * Reads OCaml. Text is parsed to {@code Syntax}, typed to {@code Expr}, and run on unknown values;
 * each path of the run becomes a clause or a goal.
 */
@NullMarked
package org.inkhorn.frontend.ocaml;

import org.jspecify.annotations.NullMarked;
