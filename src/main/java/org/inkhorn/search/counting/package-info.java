/**
 * Proves goals by turning data into integers: a container into how often an element occurs in it,
 * and a numeral into its value. Each function gets a law in those terms, by induction along its own
 * calls, and arithmetic does the rest.
 */
@NullMarked
package org.inkhorn.search.counting;

import org.jspecify.annotations.NullMarked;
