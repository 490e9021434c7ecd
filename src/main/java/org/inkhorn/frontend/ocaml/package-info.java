/**
 * Reads an OCaml program, and gives a goal for each place where it can fail. Start at {@link
 * org.inkhorn.frontend.ocaml.OcamlFrontend}. The stages are {@code parse}, {@code typing}, {@code
 * execute}, which runs the program on unknown values, and {@code emit}, which makes a clause or a
 * goal of each path.
 *
 * <p>To add a library function or a primitive, see {@link
 * org.inkhorn.frontend.ocaml.typing.PrimitiveOp}.
 */
@NullMarked
package org.inkhorn.frontend.ocaml;

import org.jspecify.annotations.NullMarked;
