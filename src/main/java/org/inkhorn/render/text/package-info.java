@NullMarked
package org.inkhorn.render.text;

import org.jspecify.annotations.NullMarked;
