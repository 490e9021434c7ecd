/** Chooses the lemmas that a search is given: all those in scope come in, and a few go out. */
@NullMarked
package org.inkhorn.search.relevance;

import org.jspecify.annotations.NullMarked;
