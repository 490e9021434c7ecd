@NullMarked
package org.inkhorn.workspace.solve;

import org.jspecify.annotations.NullMarked;
