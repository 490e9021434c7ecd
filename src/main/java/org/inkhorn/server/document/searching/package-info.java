/**
 * The searches of {@code auto}, which run beside the check. A question comes in from a step, and
 * its answer is kept for when that step is run again. Start at {@link
 * org.inkhorn.server.document.searching.DocumentSearches}.
 */
@NullMarked
package org.inkhorn.server.document.searching;

import org.jspecify.annotations.NullMarked;
