@NullMarked
package org.inkhorn.workspace.files;

import org.jspecify.annotations.NullMarked;
