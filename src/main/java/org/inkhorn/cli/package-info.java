/** The command line and the REPL. */
@NullMarked
package org.inkhorn.cli;

import org.jspecify.annotations.NullMarked;
