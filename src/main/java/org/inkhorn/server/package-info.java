/**
 * Serves editors. Requests come in on a stream, each runs in a shell on the state that it names,
 * and its replies go out as JSON. Start at {@link org.inkhorn.server.JsonServer}.
 */
@NullMarked
package org.inkhorn.server;

import org.jspecify.annotations.NullMarked;
