@NullMarked
package org.inkhorn.cli.terminal;

import org.jspecify.annotations.NullMarked;
