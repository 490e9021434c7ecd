/**
 * The {@code inkhorn} program. Its arguments and standard input come in, and text and an exit code
 * go out. Start at {@link org.inkhorn.cli.Main}, which runs one of {@code commands}, or else the
 * REPL of {@code terminal}.
 */
@NullMarked
package org.inkhorn.cli;

import org.jspecify.annotations.NullMarked;
