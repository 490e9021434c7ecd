/**
 * Reads answers off a state. {@link GoalStatus}, the place to start, gives the {@link Verdict} of a
 * goal and its reason. {@link Model} gives a formula for each predicate once the goals are proved.
 */
@NullMarked
package org.inkhorn.workspace.verdict;

import org.jspecify.annotations.NullMarked;
