/**
 * {@code inkhorn serve}: the calls of the page come in as JSON, and are answered from the documents
 * that the engine checks. {@code http} guards and carries them, and {@code desk} keeps the texts.
 * Start at {@link org.inkhorn.server.web.WebServer}.
 */
@NullMarked
package org.inkhorn.server.web;

import org.jspecify.annotations.NullMarked;
