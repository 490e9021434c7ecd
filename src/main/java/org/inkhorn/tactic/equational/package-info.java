/**
 * Reasoning about functions: making calls, evaluating them by their equations, and rewriting with
 * lemmas. A goal comes in, and steps of the kernel go out. Saved scripts depend on what is done
 * here, so it shares nothing with the search, reads no clock, and asks Z3 only what is implied.
 */
@NullMarked
package org.inkhorn.tactic.equational;

import org.jspecify.annotations.NullMarked;
