/**
 * Recovers a session after a crash. {@link Journal}, the place to start, writes each accepted line
 * to disk, and {@link JournalReplay} makes a session of those lines again.
 */
@NullMarked
package org.inkhorn.workspace.journal;

import org.jspecify.annotations.NullMarked;
