/**
 * Readers of other languages. A {@link org.inkhorn.frontend.Frontend} takes the text of a file and
 * gives a {@link org.inkhorn.frontend.Problem}: a theory, with goals and notes. Each subpackage
 * reads one language, and the classes here are what they share, chiefly {@link
 * org.inkhorn.frontend.Tidier}, which makes generated clauses readable. The readers are trusted,
 * since the kernel checks proofs about the clauses and never sees the file.
 */
@NullMarked
package org.inkhorn.frontend;

import org.jspecify.annotations.NullMarked;
