/**
 * The tactics that are written in Java. Each takes a {@link TacticCall} and gives an outcome. To
 * add one, write a row with its help text and its action in the group where it fits, such as {@link
 * ForwardTactics}. {@link Tactics} lists the groups, and feeds dispatch, help, completion and the
 * reference.
 */
@NullMarked
package org.inkhorn.tactic.builtin;

import org.jspecify.annotations.NullMarked;
