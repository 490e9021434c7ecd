/**
 * Requests come in on the loopback address. Those that pass the guards get a file of the page, or
 * the JSON answer of a call. Nothing here knows of proofs. Start at {@link
 * org.inkhorn.server.web.http.LoopbackServer}.
 */
@NullMarked
package org.inkhorn.server.web.http;

import org.jspecify.annotations.NullMarked;
