/**
 * A state or the report on a file comes in, and the JSON of docs/json.md goes out. Start at {@link
 * org.inkhorn.render.json.StateJson}.
 */
@NullMarked
package org.inkhorn.render.json;

import org.jspecify.annotations.NullMarked;
