package org.inkhorn.search.testing.values;

import java.util.List;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * Hash consing: equal datatype values are mostly the same object, so that comparing two takes no
 * walk through them.
 */
public final class ValueCache {
  private static final int SLOTS = 1 << 17;

  /** A newer value takes the slot of an older one; that only costs some sharing. */
  private final @Nullable App[] values = new App[SLOTS];

  public Term build(Symbol.Constructor constructor, Term[] fields) {
    if (isFlat(constructor, fields)) {
      return new App(constructor, List.of(fields));
    }
    int hash = constructor.index() + fields.length;
    for (Term field : fields) {
      hash = (hash + field.hashCode()) * 0x9E3779B1;
    }
    int slot = (hash ^ hash >>> 15) & (SLOTS - 1);
    App known = values[slot];
    boolean same = known != null && known.symbol().equals(constructor);
    for (int i = 0; known != null && same && i < fields.length; i++) {
      same = known.argument(i).equals(fields[i]);
    }
    if (known != null && same) {
      return known;
    }
    App built = new App(constructor, List.of(fields));
    values[slot] = built;
    return built;
  }

  /** Most tuples are seen once, and are as quick to compare as to look up. */
  private static boolean isFlat(Symbol.Constructor constructor, Term[] fields) {
    return fields.length > 0 && constructor.sort().datatype().variants().size() == 1;
  }
}
