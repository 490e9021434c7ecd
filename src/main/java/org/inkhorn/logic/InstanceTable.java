package org.inkhorn.logic;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What has been made of one polymorphic thing at particular sorts. An entry that mentions a
 * datatype younger than the table is stored with that datatype, and is freed with it. Otherwise the
 * standard library, which lives as long as the process, would keep every type that it was ever used
 * at. Equal sorts always lead to the same map, so there is still only one instance for them.
 */
public final class InstanceTable<K, V> {
  private static final AtomicLong CLOCK = new AtomicLong();

  /** The entries that one datatype holds for older tables. */
  static final class Lodging {
    private final long born = CLOCK.incrementAndGet();
    private final Map<InstanceTable<?, ?>, Map<?, ?>> entries = new ConcurrentHashMap<>();

    void forget(InstanceTable<?, ?> table) {
      entries.remove(table);
    }
  }

  private final long born = CLOCK.incrementAndGet();
  private final Map<K, V> own = new ConcurrentHashMap<>();

  /** The map in which an entry for these sorts belongs. Threads may share it. */
  @SuppressWarnings("unchecked") // Only this method stores a map under this table.
  public Map<K, V> at(List<Sort> sorts) {
    Lodging youngest = youngest(sorts, null);
    return youngest == null || youngest.born < born
        ? own
        : (Map<K, V>) youngest.entries.computeIfAbsent(this, unused -> new ConcurrentHashMap<>());
  }

  /** Each sort keeps its own youngest datatype, so that a deep one is not walked again. */
  static @Nullable Lodging youngest(List<Sort> sorts, @Nullable Lodging soFar) {
    Lodging youngest = soFar;
    for (Sort sort : sorts) {
      Lodging own =
          sort instanceof Sort.Data data
              ? data.youngest
              : sort instanceof Sort.Array array ? array.youngest : null;
      if (own != null && (youngest == null || youngest.born < own.born)) {
        youngest = own;
      }
    }
    return youngest;
  }

  /** Forgets the entries that it holds itself. */
  void clear() {
    own.clear();
  }
}
