/**
 * A goal of a proof comes in, and goes out as people read it: calls nested into terms, solved
 * equations substituted, and the conclusion back in its place. Start at {@link
 * org.inkhorn.render.view.TermGoal}.
 */
@NullMarked
package org.inkhorn.render.view;

import org.jspecify.annotations.NullMarked;
