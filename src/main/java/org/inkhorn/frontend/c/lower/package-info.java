/**
 * Turns the body of a C function into {@code Instruction}s, whose operands are terms without
 * effects and whose only jumps leave a block. Start at {@code ControlFlow} for statements and
 * {@code Lowering} for expressions.
 */
@NullMarked
package org.inkhorn.frontend.c.lower;

import org.jspecify.annotations.NullMarked;
