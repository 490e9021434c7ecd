/**
 * Reads C: tokens, then a tree with its names resolved, then {@code Instruction}s over pure terms,
 * then a clause for each path.
 */
@NullMarked
package org.inkhorn.frontend.c;

import org.jspecify.annotations.NullMarked;
