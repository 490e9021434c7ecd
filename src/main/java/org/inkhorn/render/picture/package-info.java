@NullMarked
package org.inkhorn.render.picture;

import org.jspecify.annotations.NullMarked;
