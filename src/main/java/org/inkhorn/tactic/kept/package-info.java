/**
 * Spares {@code auto} a second search. An answer that the kernel has accepted comes in, and text
 * goes out, keyed by the goal; that text comes in again, and goes through the kernel. Not trusted.
 */
@NullMarked
package org.inkhorn.tactic.kept;

import org.jspecify.annotations.NullMarked;
