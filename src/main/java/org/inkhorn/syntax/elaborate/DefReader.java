package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.inkhorn.functions.CallSymbols;
import org.inkhorn.functions.Equation;
import org.inkhorn.functions.Form;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.functions.FunctionSource;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.DefSyntax;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Resolver;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.SortReader;

/** Gives a {@code def} its meaning: equations with sorts, and the predicates made of them. */
final class DefReader {
  private final CallSymbols symbols = new CallSymbols();
  private Scope scope;

  DefReader(Scope scope) {
    this.scope = scope;
  }

  /** What follows the word {@code def}. */
  Declaration read(CommandReader in) {
    List<DefSyntax> written = DefSyntax.group(in);
    List<Predicate> functions = new ArrayList<>();
    for (DefSyntax function : written) {
      SortReader sorts = SortReader.polymorphic(scope);
      Predicate predicate =
          new Predicate(
              function.name().text(), function.sorts().stream().map(sorts::sort).toList());
      scope = scope.declare(Scope.Kind.PREDICATE, function.name(), predicate);
      functions.add(predicate);
    }
    List<FunctionSource> group = new ArrayList<>();
    for (DefSyntax function : written) {
      FunctionEquations equations = equations(function, functions.get(group.size()));
      group.add(new FunctionSource(equations, symbols, "def " + function.text() + "."));
    }
    return new FunctionDeclarer(scope, symbols, written.get(0).name().place()).define(group);
  }

  private FunctionEquations equations(DefSyntax written, Predicate function) {
    List<Equation> equations = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (DefSyntax.Row row : written.rows()) {
      Token given = row.label();
      String label = given == null ? "c" + (equations.size() + 1) : given.text();
      if (!labels.add(label)) {
        throw row.tokens()
            .get(0)
            .error(
                Spelling.name(function.name())
                    + " already has an equation labelled "
                    + Spelling.part(label, false));
      }
      equations.add(equation(label, row, function));
    }
    return new FunctionEquations(
        function,
        written.name().place(),
        equations,
        written.measure().isEmpty() ? null : measure(written));
  }

  private Equation equation(String label, DefSyntax.Row row, Predicate function) {
    row.tokens().forEach(token -> CallSymbols.requireOneLine(token.text()));
    Expr.Name head = row.head();
    String name = Spelling.name(function.name());
    if (!head.token().text().equals(function.name())) {
      throw head.error(
          "an equation of "
              + name
              + " must start with "
              + name
              + "; 'with' starts another function");
    }
    if (head.arguments().size() != function.arity() - 1) {
      throw Resolver.wrongCount(head, function.arity() - 1, "");
    }
    Elaborator elaborator = new Elaborator(scope, new CallAtoms()).defining(head.token(), symbols);
    Supplier<Term> sides = elaborator.formula(equal(call(head, head.arguments()), row.body()));
    Expr condition = row.guard();
    Supplier<Term> guard = condition == null ? () -> Terms.TRUE : elaborator.formula(condition);
    elaborator.settle();
    List<Term> terms = List.of(sides.get(), guard.get());
    List<Term> patterns = Terms.arguments(Terms.arguments(terms.get(0)).get(0));
    Set<Var> bound = new HashSet<>();
    for (int i = 0; i < patterns.size(); i++) {
      requirePattern(patterns.get(i), head.arguments().get(i), bound);
    }
    requireBound(terms, bound, row.tokens(), "the equation's patterns");
    List<Token> tokens = row.tokens();
    Place place = tokens.get(0).place().through(tokens.get(tokens.size() - 1).place());
    return new Equation(label, patterns, terms.get(1), Terms.arguments(terms.get(0)).get(1), place);
  }

  private static void requirePattern(Term pattern, Expr written, Set<Var> bound) {
    if (pattern instanceof Var variable && !bound.add(variable)) {
      String name = Spelling.name(variable.name());
      throw written.error(
          name
              + " stands twice in the patterns; give one another name, and compare them after 'if'");
    }
    if (Terms.constructor(pattern) != null) {
      Terms.arguments(pattern).forEach(field -> requirePattern(field, written, bound));
    } else if (!(pattern instanceof Var
        || pattern instanceof Term.Num
        || pattern instanceof Term.Truth
        || pattern instanceof Term.Bits)) {
      throw written.error(
          "a pattern is made of constructors, variables and literals; write a variable here, and test it after 'if'");
    }
  }

  private static void requireBound(
      List<Term> terms, Set<Var> bound, List<Token> tokens, String where) {
    for (Var variable : terms.stream().flatMap(t -> Form.freeVariables(t).stream()).toList()) {
      if (!bound.contains(variable)) {
        String name = variable.name();
        Token token =
            tokens.stream()
                .filter(each -> each.text().equals(name))
                .findFirst()
                .or(() -> tokens.stream().filter(each -> each.is("_")).reduce((a, last) -> last))
                .orElse(tokens.get(0));
        throw token.error(
            token.is("_")
                ? "'_' stands only in a pattern; write a term"
                : "there is no variable "
                    + Spelling.name(name)
                    + " in "
                    + where
                    + Spelling.suggestion(name, bound.stream().map(Var::name).sorted().toList()));
      }
    }
  }

  /** A parameter goes by the name that an equation gives to the whole argument. */
  private FunctionEquations.Measure measure(DefSyntax written) {
    List<Token> tokens = written.measureTokens();
    Set<String> unplaced = new HashSet<>(tokens.stream().map(Token::text).toList());
    Token name = written.name();
    List<Expr> parameters = new ArrayList<>();
    for (int i = 0; i < written.sorts().size() - 1; i++) {
      Token blank = new Token(Token.Kind.SYMBOL, "_", 0, name.place(), 0, 0);
      Expr parameter = new Expr.Name(blank, "", false, List.of(), name.place());
      for (DefSyntax.Row row : written.rows()) {
        if (row.head().arguments().get(i) instanceof Expr.Name whole
            && Resolver.meaning(scope, whole) == null
            && unplaced.remove(whole.token().text())) {
          parameter = whole;
          break;
        }
      }
      parameters.add(parameter);
    }
    Elaborator elaborator = new Elaborator(scope, new CallAtoms()).defining(name, symbols);
    List<Supplier<Term>> parts = new ArrayList<>();
    Expr general = call(new Expr.Name(name, "", true, parameters, name.place()), parameters);
    parts.add(elaborator.formula(equal(general, general)));
    written.measure().forEach(rank -> parts.add(elaborator.formula(equal(rank, rank))));
    elaborator.settle();
    List<Term> built = Elaborator.all(parts).stream().map(t -> Terms.arguments(t).get(0)).toList();
    List<Var> variables = Terms.arguments(built.get(0)).stream().map(Var.class::cast).toList();
    List<Term> ranks = built.subList(1, built.size());
    requireBound(
        ranks, Set.copyOf(variables), tokens, "an equation that stands for a whole argument");
    for (int i = 0; i < ranks.size(); i++) {
      Term rank = ranks.get(i);
      if (!rank.sort().equals(Sort.INT)
          && !(rank instanceof Var && rank.sort() instanceof Sort.Data)) {
        throw written
            .measure()
            .get(i)
            .error("a measure is an integer, or a parameter of a datatype");
      }
    }
    return new FunctionEquations.Measure(
        variables,
        ranks,
        ranks.stream().anyMatch(symbols::needsAtoms),
        tokens.get(0).place().through(tokens.get(tokens.size() - 1).place()));
  }

  /** The function itself, though a selector or a constructor may share its name. */
  private static Expr call(Expr.Name head, List<Expr> arguments) {
    return new Expr.Name(head.token(), Scope.Kind.PREDICATE.word(), true, arguments, head.end());
  }

  private static Expr equal(Expr left, Expr right) {
    return new Expr.Operation(left.token(), Op.EQ, List.of(left, right), right.end());
  }
}
