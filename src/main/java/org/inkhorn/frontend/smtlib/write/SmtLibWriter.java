package org.inkhorn.frontend.smtlib.write;

import java.util.List;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;

/** Writes SMT-LIB. What cannot be written is refused with an {@link InputError}. */
public final class SmtLibWriter {
  private static final SmtLibSpelling AS_DECLARED = new SmtLibSpelling();

  private SmtLibWriter() {}

  public static String sort(Sort sort) {
    return AS_DECLARED.sort(sort);
  }

  public static String term(Term term) {
    return AS_DECLARED.term(term);
  }

  /** A whole script that asks whether the formulas can hold together. It may rename symbols. */
  public static String query(List<Term> formulas) {
    StandAloneSpelling spelling = new StandAloneSpelling(false);
    StringBuilder text = new StringBuilder();
    for (Var variable : Terms.variables(formulas)) {
      text.append(spelling.declareFun(spelling.variable(variable), List.of(), variable.sort()));
    }
    formulas.forEach(
        formula -> text.append("(assert ").append(spelling.term(formula)).append(")\n"));
    return "(set-logic ALL)\n" + spelling.declarations() + text + "(check-sat)\n";
  }

  /** A {@code HORN} file in the form of CHC-COMP, which is satisfiable just if the claims hold. */
  public static String horn(Theory theory, List<Claim> claims) {
    return new HornWriter().write(theory, claims);
  }
}
