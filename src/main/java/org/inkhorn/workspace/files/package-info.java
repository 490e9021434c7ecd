/**
 * A {@link Session} takes typed lines and keeps the states that they led to, for undo; start there.
 * The other classes turn a session into a script, and write it without losing what the file held.
 */
@NullMarked
package org.inkhorn.workspace.files;

import org.jspecify.annotations.NullMarked;
