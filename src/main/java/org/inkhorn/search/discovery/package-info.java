/** Conjectures lemmas from tests alone, and decides when to try them and when to try the goal. */
@NullMarked
package org.inkhorn.search.discovery;

import org.jspecify.annotations.NullMarked;
