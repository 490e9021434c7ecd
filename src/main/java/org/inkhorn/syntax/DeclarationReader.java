package org.inkhorn.syntax;

final class DeclarationReader {
  DeclarationReader(Cursor c, Scope s) {}

  Declaration read() {
    throw new UnsupportedOperationException();
  }
}
