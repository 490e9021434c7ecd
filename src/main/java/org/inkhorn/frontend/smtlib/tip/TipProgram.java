package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.inkhorn.frontend.Walks;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Monomorphic functions, and the formulas that use them. A function is a symbol named {@code
 * NAME|NUMBER}; one without a definition is uninterpreted.
 */
final class TipProgram {
  record Definition(List<Var> parameters, Term body, SExpr origin) {}

  /** What the file asserts or asks to have proved. */
  record Statement(String name, boolean assumed, Term formula, SExpr origin) {
    Statement with(Term other) {
      return new Statement(name, assumed, other, origin);
    }
  }

  final Map<Symbol, Definition> definitions = new LinkedHashMap<>();
  final List<Statement> statements = new ArrayList<>();

  /** The names of which an assumption may speak that is not among the statements. */
  final Set<String> constrained = new HashSet<>();

  /** The uninterpreted functions that stand for the cases that a {@code match} leaves out. */
  final Set<Symbol> unspecified = new HashSet<>();

  /** The assertions that have become definitions. */
  final Set<SExpr> defining = new HashSet<>();

  /** The functions that they define. */
  final Set<Symbol> byEquations = new HashSet<>();

  /** The functions that apply a closure to an argument. */
  final Set<Symbol> appliers = new HashSet<>();

  /** What tells each function from others of the same name. */
  private final Map<Symbol, String> suffixes = new HashMap<>();

  TipProgram copy() {
    TipProgram copy = new TipProgram();
    copy.definitions.putAll(definitions);
    copy.statements.addAll(statements);
    copy.constrained.addAll(constrained);
    copy.unspecified.addAll(unspecified);
    copy.appliers.addAll(appliers);
    copy.byEquations.addAll(byEquations);
    copy.suffixes.putAll(suffixes);
    return copy;
  }

  void removeLambdas(TermReader variables, Signature signature) {
    if (!new ProgramSpecialiser(this, variables).run()) {
      new Defunctionaliser(this, signature).run();
    }
  }

  Symbol.Uninterpreted declare(String name, String suffix, List<Sort> parameters, Sort result) {
    Symbol.Uninterpreted function =
        new Symbol.Uninterpreted(name + "|" + suffixes.size(), parameters, result);
    suffixes.put(function, suffix);
    return function;
  }

  /** Makes the term the body of a new function of its free variables, and calls that. */
  Term lift(Term term, String name, SExpr origin) {
    List<Var> free = Form.freeVariables(term);
    Symbol function = declare(name, "", SortInference.sorts(free), term.sort());
    definitions.put(function, new Definition(free, term, origin));
    return new App(function, free);
  }

  /**
   * As {@link #lift}, but declared constants are passed too: one that no body mentions can become a
   * variable of the goal.
   */
  Term liftWithConstants(Term term, String name, SExpr origin) {
    Map<Var, Term> constants = new HashMap<>();
    Term open = Walks.replaceLeaves(term, leaf -> asVariable(leaf, constants));
    return Terms.substitute(lift(open, name, origin), constants);
  }

  private Term asVariable(Term leaf, Map<Var, Term> constants) {
    if (!(leaf instanceof App app)
        || !declares(app.symbol())
        || definitions.containsKey(app.symbol())) {
      return leaf;
    }
    Var variable = new Var(name(app.symbol()) + "!" + app.symbol().name(), app.sort());
    constants.put(variable, app);
    return variable;
  }

  boolean declares(Symbol symbol) {
    return suffixes.containsKey(symbol);
  }

  static String name(Symbol function) {
    return function.name().substring(0, function.name().lastIndexOf('|'));
  }

  String suffix(Symbol function) {
    return suffixes.getOrDefault(function, "");
  }

  /** The bodies and the formulas. */
  Stream<Term> terms() {
    return Stream.concat(
        definitions.values().stream().map(Definition::body),
        statements.stream().map(Statement::formula));
  }

  /** The subterms of {@link #terms} that pass the test. */
  List<Term> find(Predicate<Term> test) {
    return terms().flatMap(term -> find(term, test).stream()).toList();
  }

  static boolean contains(Term whole, Predicate<Term> test) {
    return !find(whole, test).isEmpty();
  }

  static List<Term> find(Term whole, Predicate<Term> test) {
    List<Term> found = new ArrayList<>();
    Terms.visit(
        whole,
        term -> {
          if (test.test(term)) {
            found.add(term);
          }
        });
    return found;
  }

  static Set<Symbol> symbols(Term whole) {
    Set<Symbol> found = new LinkedHashSet<>();
    find(whole, App.class::isInstance).forEach(app -> found.add(((App) app).symbol()));
    return found;
  }
}
