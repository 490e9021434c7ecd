/**
 * The commands below {@code inkhorn}, a class for each. Words of the command line come in, and text
 * and an exit code go out. Start at {@code ProveCommand}. It and {@code CheckCommand} hand their
 * files to a {@code Batch}, which prints the reports. To add a command, extend {@link
 * org.inkhorn.cli.commands.Subcommand} and list the class in {@code Main}.
 */
@NullMarked
package org.inkhorn.cli.commands;

import org.jspecify.annotations.NullMarked;
