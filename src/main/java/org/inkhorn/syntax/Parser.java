package org.inkhorn.syntax;

import java.util.function.Supplier;

final class Parser {
  Parser(Cursor c) {}

  static <T> T guarded(Place p, Supplier<T> s) {
    return s.get();
  }

  Object term() {
    return this;
  }

  Object sort() {
    return this;
  }

  Object atom() {
    return this;
  }

  Token variable() {
    throw new UnsupportedOperationException();
  }
}
