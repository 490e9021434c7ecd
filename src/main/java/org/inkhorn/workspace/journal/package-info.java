@NullMarked
package org.inkhorn.workspace.journal;

import org.jspecify.annotations.NullMarked;
