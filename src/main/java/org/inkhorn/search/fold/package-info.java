/**
 * Invents folds over the data, such as a size or "is a heap", and finds an invariant of each
 * predicate in terms of them. A job comes in, and a proof goes out whose lemmas speak of new
 * predicates. Start at {@link org.inkhorn.search.fold.FoldSearch}.
 */
@NullMarked
package org.inkhorn.search.fold;

import org.jspecify.annotations.NullMarked;
