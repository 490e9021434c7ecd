/**
 * A goal under work, as the induction and termination provers see it. A judgment comes in, its
 * equations are solved as steps are taken, and the plan of those steps goes out. Start at {@link
 * org.inkhorn.search.branch.Branch}.
 */
@NullMarked
package org.inkhorn.search.branch;

import org.jspecify.annotations.NullMarked;
