/** Goals, results and help as text and as JSON. Nothing here prints: it returns strings. */
@NullMarked
package org.inkhorn.render;

import org.jspecify.annotations.NullMarked;
