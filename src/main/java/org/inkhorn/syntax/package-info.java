/** Reading and printing the {@code .ih} language, and the places that errors point to. */
@NullMarked
package org.inkhorn.syntax;

import org.jspecify.annotations.NullMarked;
