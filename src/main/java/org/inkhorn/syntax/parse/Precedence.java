package org.inkhorn.syntax.parse;

/** How tightly a form binds, from loosest to tightest. */
public enum Precedence {
  BINDER,
  IFF,
  IMPLIES,
  OR,
  AND,
  NOT,
  COMPARISON,
  CONS,
  SUM,
  PRODUCT,
  MINUS,
  TIGHT;

  @SuppressWarnings("EnumOrdinal")
  public // The order is what this enum says.
  Precedence tighter() {
    return values()[Math.min(ordinal() + 1, TIGHT.ordinal())];
  }

  public boolean looserThan(Precedence other) {
    return compareTo(other) < 0;
  }
}
