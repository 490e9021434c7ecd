package org.inkhorn.syntax;

import java.util.Set;
import org.inkhorn.logic.Sort;

final class SortReader {
  static final Set<String> BUILT_IN = Set.of();

  SortReader(Scope s) {}

  Sort sort(Object e) {
    throw new UnsupportedOperationException();
  }
}
