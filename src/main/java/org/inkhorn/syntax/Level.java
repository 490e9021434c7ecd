package org.inkhorn.syntax;

/** How tightly a form binds, from loosest to tightest. */
enum Level {
  BINDER,
  IFF,
  IMPLIES,
  OR,
  AND,
  NOT,
  COMPARISON,
  SUM,
  PRODUCT,
  MINUS,
  TIGHT;

  @SuppressWarnings("EnumOrdinal") // The order is what this enum says.
  Level tighter() {
    return values()[Math.min(ordinal() + 1, TIGHT.ordinal())];
  }

  boolean looserThan(Level other) {
    return compareTo(other) < 0;
  }
}
