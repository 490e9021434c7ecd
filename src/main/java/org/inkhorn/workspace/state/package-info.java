/**
 * A {@link State} holds all that the commands so far have established, and never changes; start
 * there. The outcome of a tactic comes in, and a new state goes out. The checks that qualify a
 * result as it is recorded are here too.
 */
@NullMarked
package org.inkhorn.workspace.state;

import org.jspecify.annotations.NullMarked;
