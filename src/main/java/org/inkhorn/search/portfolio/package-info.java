/**
 * Joins the schedules to the code of the techniques. A task comes in, and its turns go out; a
 * worker comes back with a turn, and gets a finding. {@link org.inkhorn.search.portfolio.Portfolio}
 * is the only class that knows every technique, and says how to add one.
 */
@NullMarked
package org.inkhorn.search.portfolio;

import org.jspecify.annotations.NullMarked;
