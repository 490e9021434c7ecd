package org.inkhorn.frontend.smtlib.tip;

import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;

/**
 * How a part bears on the whole statement. A counterexample wants a positive part to be false and a
 * negative one to be true; any other part may matter either way.
 */
enum Polarity {
  POSITIVE,
  NEGATIVE,
  BOTH;

  /** The polarity at which the variables of this quantifier are universal in the statement. */
  static Polarity under(Term.Quantified quantified) {
    return quantified.universal() ? POSITIVE : NEGATIVE;
  }

  /** The polarity of an argument of a term that has this one. */
  Polarity ofArgument(App app, int index) {
    if (app.symbol() == Op.NOT || (app.symbol() == Op.IMPLIES && index == 0)) {
      return this == BOTH ? this : this == POSITIVE ? NEGATIVE : POSITIVE;
    }
    boolean inherits =
        Form.LET.isAt(app)
            ? index == 2
            : Strictness.isConditional(app) && (app.symbol() != Op.ITE || index > 0);
    return inherits ? this : BOTH;
  }
}
