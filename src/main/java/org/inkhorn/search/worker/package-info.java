/** Runs attempts in child processes, so that a crash or a hang in Z3 costs only that attempt. */
@NullMarked
package org.inkhorn.search.worker;

import org.jspecify.annotations.NullMarked;
