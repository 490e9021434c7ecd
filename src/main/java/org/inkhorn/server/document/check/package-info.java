/**
 * Checks a document one command at a time, as {@code check} would, but lets earlier runs stand in.
 * Start at {@link org.inkhorn.server.document.check.Frontier} for how far it is, and at {@link
 * org.inkhorn.server.document.check.CommandChecker} for one command.
 */
@NullMarked
package org.inkhorn.server.document.check;

import org.jspecify.annotations.NullMarked;
