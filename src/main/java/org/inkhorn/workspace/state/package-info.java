@NullMarked
package org.inkhorn.workspace.state;

import org.jspecify.annotations.NullMarked;
