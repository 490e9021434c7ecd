/**
 * Steps from the head of a goal back to what would give it. Each is a Cut on the new head, whose
 * second goal is closed here. A proof and a rule come in, and a longer proof goes out. Start at
 * {@link Refinement}.
 */
@NullMarked
package org.inkhorn.tactic.backward;

import org.jspecify.annotations.NullMarked;
