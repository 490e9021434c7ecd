@NullMarked
package org.inkhorn.cli.commands;

import org.jspecify.annotations.NullMarked;
