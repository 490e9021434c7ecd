/**
 * The proofs and counterexamples of a state come in, become figures, and go out as a tree of text,
 * HTML, LaTeX or DOT. Start at {@link org.inkhorn.render.picture.Picture}.
 */
@NullMarked
package org.inkhorn.render.picture;

import org.jspecify.annotations.NullMarked;
