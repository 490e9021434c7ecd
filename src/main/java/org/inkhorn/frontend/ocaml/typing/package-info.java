/**
 * Turns parsed items into a {@code TypedProgram}, whose {@code TypedExpr}s have a type each and all
 * their names resolved. Start at {@code TypedProgram.of}, then {@code Typer}. The standard library
 * is the resource {@code prelude.ml}, and {@code PrimitiveOp} says how to add to it.
 */
@NullMarked
package org.inkhorn.frontend.ocaml.typing;

import org.jspecify.annotations.NullMarked;
