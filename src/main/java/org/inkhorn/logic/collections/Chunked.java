package org.inkhorn.logic.collections;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/**
 * A long list that never changes, and shares its start with the lists made from it. Short lists
 * stay plain ones.
 */
public final class Chunked<T> extends AbstractList<T> {
  private static final int CHUNK = 64;

  private final List<List<T>> chunks;
  private final List<T> rest;

  private Chunked(List<List<T>> chunks, List<T> rest) {
    this.chunks = chunks;
    this.rest = rest;
  }

  public static <T> List<T> copyOf(List<T> list) {
    return list instanceof Chunked<T> ? list : List.copyOf(list);
  }

  public static <T> List<T> concat(List<T> first, List<? extends T> second) {
    return splice(first, first.size(), second);
  }

  /** The first {@code kept} members of the list, and then {@code more}. */
  public static <T> List<T> splice(List<T> list, int kept, List<? extends T> more) {
    if (kept == list.size() && more.isEmpty()) {
      return copyOf(list);
    }
    List<List<T>> chunks = list instanceof Chunked<T> chunked ? chunked.chunks : List.of();
    int shared = Math.min(chunks.size(), kept / CHUNK);
    List<T> rest = new ArrayList<>(kept - shared * CHUNK + more.size());
    for (int i = shared * CHUNK; i < kept; i++) {
      rest.add(list.get(i));
    }
    rest.addAll(more);
    if (shared == 0 && rest.size() <= CHUNK) {
      return List.copyOf(rest);
    }
    List<List<T>> filled = new ArrayList<>();
    for (int end = CHUNK; end <= rest.size(); end += CHUNK) {
      filled.add(List.copyOf(rest.subList(end - CHUNK, end)));
    }
    return new Chunked<>(
        splice(chunks, shared, filled),
        List.copyOf(rest.subList(filled.size() * CHUNK, rest.size())));
  }

  /** How many members the two lists have in common at their start. */
  public static <T> int sharedStart(List<T> first, List<T> second) {
    int shared =
        first instanceof Chunked<T> one && second instanceof Chunked<T> other
            ? sharedStart(one.chunks, other.chunks) * CHUNK
            : 0;
    while (shared < first.size()
        && shared < second.size()
        && first.get(shared).equals(second.get(shared))) {
      shared++;
    }
    return shared;
  }

  @Override
  public T get(int index) {
    int chunked = chunks.size() * CHUNK;
    return index < chunked
        ? chunks.get(index / CHUNK).get(index % CHUNK)
        : rest.get(index - chunked);
  }

  @Override
  public int size() {
    return chunks.size() * CHUNK + rest.size();
  }
}
