/** Immutable states, the commands that lead from one to the next, undo and saving. */
@NullMarked
package org.inkhorn.workspace;

import org.jspecify.annotations.NullMarked;
