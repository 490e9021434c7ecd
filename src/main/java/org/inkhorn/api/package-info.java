/** Inkhorn for Java programs; see docs/api.md. No other package is API. */
@NullMarked
package org.inkhorn.api;

import org.jspecify.annotations.NullMarked;
