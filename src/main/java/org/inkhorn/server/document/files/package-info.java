/**
 * The files that a check reads: the unsaved text of those that are open, and which have changed
 * since they were read. Start at {@link org.inkhorn.server.document.files.OpenFiles}.
 */
@NullMarked
package org.inkhorn.server.document.files;

import org.jspecify.annotations.NullMarked;
