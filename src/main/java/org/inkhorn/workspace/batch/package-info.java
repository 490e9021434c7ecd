@NullMarked
package org.inkhorn.workspace.batch;

import org.jspecify.annotations.NullMarked;
