/**
 * What the names of a file mean. A written name or sort comes in, and the thing of the logic that
 * it stands for goes out; {@link ScopedSpelling} goes the other way. Start at {@link Scope}. {@link
 * InferredSort} holds a sort while inference fills it in.
 */
@NullMarked
package org.inkhorn.syntax.scope;

import org.jspecify.annotations.NullMarked;
