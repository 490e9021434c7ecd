/**
 * What every technique takes and gives. A {@code Task} comes in, wrapped in a {@link
 * org.inkhorn.search.plan.Job} with its time and its lemmas. The technique builds a {@code Plan},
 * which is a proof tree that is not yet checked, and a {@code Finding} goes out. Start at {@code
 * Job}.
 */
@NullMarked
package org.inkhorn.search.plan;

import org.jspecify.annotations.NullMarked;
