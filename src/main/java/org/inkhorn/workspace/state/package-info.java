/**
 * A {@link State} holds all that the commands so far have established, and never changes. {@link
 * Interpreter} takes a state and a command to a {@link Transition}; start there. Imports, and the
 * checks that qualify a result as it is recorded, are here too.
 */
@NullMarked
package org.inkhorn.workspace.state;

import org.jspecify.annotations.NullMarked;
