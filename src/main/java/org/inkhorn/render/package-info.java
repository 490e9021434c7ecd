/** Goals, results and help as text, JSON and pictures. Nothing here prints: it returns strings. */
@NullMarked
package org.inkhorn.render;

import org.jspecify.annotations.NullMarked;
