/** What every technique shares: proof plans, the lemmas found so far, and the clock. */
@NullMarked
package org.inkhorn.search.plan;

import org.jspecify.annotations.NullMarked;
