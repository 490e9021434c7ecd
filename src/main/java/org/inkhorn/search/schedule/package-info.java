/**
 * How the search spends its time, as data. Nothing here runs a search. {@link
 * org.inkhorn.search.schedule.Technique} names the techniques, a {@link
 * org.inkhorn.search.schedule.Schedule} says in which order they run and for how long, and {@link
 * org.inkhorn.search.schedule.TimeShare} divides a turn among its stages. The figures were fitted
 * to a time-out of ten seconds on two cores, so measure before and after changing one.
 */
@NullMarked
package org.inkhorn.search.schedule;

import org.jspecify.annotations.NullMarked;
