/**
 * The streams of the process, and the loop over them. Lines come in from JLine or a pipe and go to
 * a shell, and the text of its replies goes out. Start at {@link org.inkhorn.cli.terminal.Repl}.
 */
@NullMarked
package org.inkhorn.cli.terminal;

import org.jspecify.annotations.NullMarked;
