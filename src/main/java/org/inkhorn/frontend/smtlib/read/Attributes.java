package org.inkhorn.frontend.smtlib.read;

/** Reads {@code (! FORMULA ATTRIBUTE...)}. */
public final class Attributes {
  private Attributes() {}

  /** The formula's {@code :named} attribute, looked for under {@code forall} too; else empty. */
  public static String name(SExpr formula) {
    if (formula.startsWith("!")) {
      for (int i = 2; i < formula.size(); i++) {
        if (formula.get(i).text().equals(":named")) {
          return formula.get(i + 1).symbol();
        }
      }
      return name(formula.get(1));
    }
    return formula.startsWith("forall") && formula.size() == 3 ? name(formula.get(2)) : "";
  }

  /** The formula without its attributes. */
  public static SExpr strip(SExpr formula) {
    return formula.startsWith("!") ? strip(formula.get(1)) : formula;
  }
}
