/**
 * The language in which users compose tactics. A line comes in, {@link TacticReader} makes a {@link
 * TacticExpr} of it, and {@link TacticRunner}, the place to start, runs that through the built-in
 * tactics. {@link Hints} uses it to try single steps. The standard library is {@code
 * tactics/standard.ih}.
 */
@NullMarked
package org.inkhorn.tactic.language;

import org.jspecify.annotations.NullMarked;
