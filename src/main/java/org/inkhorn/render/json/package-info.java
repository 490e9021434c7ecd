@NullMarked
package org.inkhorn.render.json;

import org.jspecify.annotations.NullMarked;
