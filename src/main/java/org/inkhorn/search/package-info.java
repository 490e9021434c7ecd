/**
 * Finds steps, lemmas and counterexamples. A task comes in and a finding goes out. Nothing here is
 * trusted, since the kernel checks every finding. Start at {@link org.inkhorn.search.Auto}.
 *
 * <p>Each technique has a folder: {@code paper}, {@code induction}, {@code discovery}, {@code
 * invariant}, {@code spacer}, {@code bounded}, {@code testing} and {@code termination}. They share
 * {@code plan}, {@code branch} and {@code certificate}. The folder {@code schedule} says when each
 * runs, {@code portfolio} calls it, and {@code worker} keeps it in another process. To add a
 * technique, see {@link org.inkhorn.search.portfolio.Portfolio}.
 */
@NullMarked
package org.inkhorn.search;

import org.jspecify.annotations.NullMarked;
