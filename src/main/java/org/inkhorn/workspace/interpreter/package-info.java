/**
 * Runs the commands of a file. A state and a command come in, and the next state goes out. Start at
 * {@link Interpreter}; {@link Imports} brings in other files, and {@link ScriptCheck} goes on after
 * an error.
 */
@NullMarked
package org.inkhorn.workspace.interpreter;

import org.jspecify.annotations.NullMarked;
