package org.inkhorn.frontend.smtlib.horn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;

/** Reads a question without recursion as the formulas that it asserts, and makes no clauses. */
public final class PlainReader {
  /**
   * The question is whether the formulas can hold together.
   *
   * @param written for each symbol and constant, from its name here to that in the file
   * @param exact false if a datatype had to be cut off
   */
  public record Assertions(
      List<Term> formulas,
      List<Var> constants,
      List<Symbol.Uninterpreted> functions,
      Map<String, String> written,
      boolean exact) {}

  private final Signature signature = new Signature(Theory.EMPTY, "");
  private final HornPredicates predicates = new HornPredicates(signature);
  private final HornTerms terms = new HornTerms(signature, predicates);
  private final HornReader declarations = new HornReader(signature, predicates, terms);
  private final List<Term> formulas = new ArrayList<>();
  private final List<Var> constants = new ArrayList<>();

  private PlainReader() {}

  public static Assertions read(List<SExpr> commands) {
    PlainReader reader = new PlainReader();
    SExpr.runEach(commands, reader::run);
    return reader.assertions();
  }

  private void run(SExpr command) {
    if (command.startsWith("assert")) {
      assertion(command.shaped(2, "(assert FORMULA)").get(1));
    } else if (command.startsWith("declare-const") && command.size() == 3) {
      constant(command.get(1), command.get(2));
    } else if (command.startsWith("declare-fun")
        && command.size() == 4
        && command.get(2).size() == 0) {
      constant(command.get(1), command.get(3));
    } else {
      declarations.run(command);
    }
  }

  /** As a variable, for which a solver gives a value. */
  private void constant(SExpr name, SExpr written) {
    Sort sort = signature.sort(written, Map.of());
    terms.declareVariable(name, sort);
    Var variable = (Var) terms.read(name, sort, Map.of(), Map.of());
    constants.add(variable);
    terms.writtenNames().put(variable.name(), name.symbol());
  }

  /** The variables that stand for shared terms are left free, so no quantifier is added. */
  private void assertion(SExpr e) {
    Term formula =
        terms.quantify(false, List.of(), () -> terms.read(e, Sort.BOOL, Map.of(), Map.of()));
    formulas.add(formula instanceof Term.Quantified q && !q.universal() ? q.body() : formula);
  }

  private Assertions assertions() {
    Map<String, String> written = declarations.writtenNames();
    List<Symbol.Uninterpreted> functions =
        Stream.concat(
                signature.theory(List.of()).functions().stream(),
                predicates.all().stream().map(p -> (Symbol.Uninterpreted) predicates.symbol(p)))
            .filter(f -> written.containsKey(f.name()))
            .toList();
    return new Assertions(
        formulas, constants, functions, written, signature.constructors().notes().isEmpty());
  }
}
