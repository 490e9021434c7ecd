/**
 * Reads a C program, and gives a goal for each place where it can fail. Start at {@link
 * org.inkhorn.frontend.c.CFrontend}. The stages are {@code parse}, {@code lower}, which separates
 * effects from values, and {@code emit}, which makes a clause of each path.
 */
@NullMarked
package org.inkhorn.frontend.c;

import org.jspecify.annotations.NullMarked;
