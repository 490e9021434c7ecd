/**
 * Runs typed expressions on unknown values. What comes out is a {@code PathEnd} for each path, with
 * the {@code Trail} that led to it, and a {@code FunctionInstance} with predicates for each
 * function that was called. Start at {@code Executor}. {@code Primitives} has the meaning of the
 * built-in operations.
 */
@NullMarked
package org.inkhorn.frontend.ocaml.execute;

import org.jspecify.annotations.NullMarked;
