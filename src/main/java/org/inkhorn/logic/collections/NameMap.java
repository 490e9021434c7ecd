package org.inkhorn.logic.collections;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A map from names that never changes, and shares its older entries with the maps made from it. It
 * keeps their order.
 */
public final class NameMap<V> extends AbstractMap<String, V> {
  private static final int SMALL = 32;

  /** Each layer is at least twice as large as the newer one above it, so there are few. */
  private final @Nullable NameMap<V> older;

  private final Map<String, V> newest;
  private final Map<String, Integer> freeNumbers = new ConcurrentHashMap<>();

  private NameMap(@Nullable NameMap<V> older, Map<String, V> newest) {
    this.older = older;
    this.newest = Collections.unmodifiableMap(newest);
  }

  public static <V> NameMap<V> copyOf(Map<String, V> map) {
    return map instanceof NameMap<V> names ? names : new NameMap<>(null, new LinkedHashMap<>(map));
  }

  /** With more entries, which replace any of the same names. */
  public NameMap<V> plus(Map<String, V> more) {
    NameMap<V> below = this;
    Map<String, V> top = new LinkedHashMap<>(more);
    while (below != null && below.newest.size() < Math.max(SMALL, 2 * top.size())) {
      Map<String, V> merged = new LinkedHashMap<>(below.newest);
      merged.putAll(top);
      top = merged;
      below = below.older;
    }
    return new NameMap<>(below, top);
  }

  /** The first of 1, 2, … that makes a new name when put after the stem. */
  public int freeNumber(String stem) {
    return freeNumbers.computeIfAbsent(
        stem,
        unused -> {
          int number = older == null ? 1 : older.freeNumber(stem);
          while (containsKey(stem + number)) {
            number++;
          }
          return number;
        });
  }

  @Override
  public @Nullable V get(@Nullable Object name) {
    V value = newest.get(name);
    return value != null || older == null ? value : older.get(name);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  @Override
  public Set<Entry<String, V>> entrySet() {
    if (older == null) {
      return newest.entrySet();
    }
    Map<String, V> all = new LinkedHashMap<>(older);
    all.putAll(newest);
    return Collections.unmodifiableMap(all).entrySet();
  }
}
