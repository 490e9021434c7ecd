/**
 * Tactics choose steps, and the kernel checks each one. A {@link ProofAttempt} and a {@link
 * TacticContext} come in, and an {@link Outcome} goes out. This folder holds those shared types and
 * the {@link Engine} that runs the work. Add a tactic written in Java to {@code builtin}; {@code
 * language} runs those that users compose.
 */
@NullMarked
package org.inkhorn.tactic;

import org.jspecify.annotations.NullMarked;
