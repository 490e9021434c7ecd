/** Finds steps, lemmas and counterexamples. Nothing here is trusted: the kernel checks it all. */
@NullMarked
package org.inkhorn.search;

import org.jspecify.annotations.NullMarked;
