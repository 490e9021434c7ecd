/**
 * Text that a user enters comes in, and typed replies go out. {@link
 * org.inkhorn.shell.ShellCommand} is the one table of commands, and the place to start; {@link
 * org.inkhorn.shell.Shell} runs its rows on a session and keeps the journal; {@link
 * org.inkhorn.shell.Reply} lists what can be answered. Nothing here prints or lays out text.
 */
@NullMarked
package org.inkhorn.shell;

import org.jspecify.annotations.NullMarked;
