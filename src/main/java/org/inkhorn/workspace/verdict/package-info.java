@NullMarked
package org.inkhorn.workspace.verdict;

import org.jspecify.annotations.NullMarked;
