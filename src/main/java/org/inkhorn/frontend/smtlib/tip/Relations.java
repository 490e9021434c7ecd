package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.smtlib.axioms.Guards;
import org.inkhorn.frontend.smtlib.read.Matches;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.BodyPaths;
import org.inkhorn.functions.Branching;
import org.inkhorn.functions.Callees;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * The predicates that stand for the functions of a first-order program, made as they are needed.
 */
final class Relations implements Callees {
  private static final int MAX_INLINED_SIZE = 12;
  private static final int MAX_SUFFIX_LENGTH = 24;
  private static final int MAX_PLAIN_SIZE = 100_000;

  private final TipProgram program;
  private final Signature signature;
  private final Map<String, Long> instances;
  private final Map<Symbol, Predicate> predicates = new LinkedHashMap<>();
  private final Map<Symbol, Symbol> uninterpreted = new HashMap<>();
  private final Deque<Symbol> pending = new ArrayDeque<>();

  Relations(TipProgram program, Signature signature) {
    this.program = program;
    this.signature = signature;
    Set<Symbol> functions = new HashSet<>(program.definitions.keySet());
    program.terms().forEach(term -> functions.addAll(TipProgram.symbols(term)));
    instances =
        functions.stream()
            .filter(program::declares)
            .collect(Collectors.groupingBy(TipProgram::name, Collectors.counting()));
    program.definitions.keySet().stream().filter(this::isCall).forEach(this::predicate);
  }

  /** Whether the symbol becomes a predicate: it is defined, and not by one small expression. */
  @Override
  public boolean isCall(Symbol symbol) {
    TipProgram.Definition definition = program.definitions.get(symbol);
    return definition != null
        && (definition.body().size() > MAX_INLINED_SIZE
            || TipProgram.contains(definition.body(), this::isBeyondAnExpression));
  }

  private boolean isBeyondAnExpression(Term part) {
    return part instanceof Term.Quantified
        || Form.isAnyAt(part)
        || (part instanceof App app && program.definitions.containsKey(app.symbol()));
  }

  @Override
  public String word(Symbol symbol) {
    return symbol instanceof Symbol.Constructor constructor
        ? Identifiers.from(
            Identifiers.unqualified(constructor.name()), "c" + (constructor.index() + 1))
        : Identifiers.from(TipProgram.name(symbol), "test");
  }

  @Override
  public Atom atom(Symbol function, List<Term> arguments, Term result) {
    return new Atom(
        predicate(function), Stream.concat(arguments.stream(), Stream.of(result)).toList());
  }

  Predicate predicate(Symbol symbol) {
    return predicates.computeIfAbsent(
        symbol,
        unused -> {
          Symbol.Uninterpreted function = (Symbol.Uninterpreted) symbol;
          pending.add(function);
          return new Predicate(
              signature.name(name(function)),
              Stream.concat(function.parameters().stream(), Stream.of(function.sort())).toList());
        });
  }

  /**
   * The functions, among these and all that they call, whose own recursion is not seen to end.
   * Equations are a definition only if theirs is.
   */
  List<Predicate> doubtful(List<Predicate> functions) {
    List<Predicate> ending =
        program.byEquations.stream().filter(this::isCall).map(this::predicate).toList();
    return SizeChange.doubtful(functions).stream().filter(f -> !ending.contains(f)).toList();
  }

  private String name(Symbol function) {
    String name = TipProgram.name(function);
    return instances.getOrDefault(name, 0L) > 1
            && program.suffix(function).length() <= MAX_SUFFIX_LENGTH
        ? name + program.suffix(function)
        : name;
  }

  @Override
  public Term apply(Symbol symbol, List<Term> arguments) {
    TipProgram.Definition definition = program.definitions.get(symbol);
    if (definition != null) {
      return plain(definition.body(), Signature.bind(definition.parameters(), arguments));
    }
    if (symbol instanceof Symbol.Uninterpreted f && program.declares(f)) {
      return new App(
          uninterpreted.computeIfAbsent(
              f, unused -> signature.function(name(f), f.parameters(), f.sort())),
          arguments);
    }
    App app = new App(symbol, arguments);
    return symbol instanceof Op ? app : Simplifier.atRoot(app);
  }

  @Override
  public Term plain(Term term, Map<Var, Term> values) {
    if (term instanceof Term.Quantified q) {
      // A formula that is read twice may have had these drawn to the front the first time.
      q.variables().forEach(values::remove);
      return new Term.Quantified(q.universal(), q.variables(), plain(q.body(), values));
    }
    if (!(term instanceof App app)) {
      return Terms.substitute(term, values);
    }
    if (Form.LET.isAt(app)) {
      values.put((Var) app.argument(0), plain(app.argument(1), values));
      return plain(app.argument(2), values);
    }
    Term result =
        Form.MATCH.isAt(app)
            ? plainMatch(plain(app.argument(0), values), app, values)
            : apply(
                app.symbol(),
                app.arguments().stream().map(argument -> plain(argument, values)).toList());
    if (result.size() > MAX_PLAIN_SIZE) {
      throw new IllFormed(
          "a term under a quantifier or match expands to more than " + MAX_PLAIN_SIZE + " nodes");
    }
    return result;
  }

  /** A match whose cases need no atoms, on the given value. */
  Term plainMatch(Term matched, App match, Map<Var, Term> values) {
    List<TermReader.Case> cases = new ArrayList<>();
    for (int i = 1; i < match.arguments().size(); i += 2) {
      Iterator<Term> parts = Matches.selected(matched, match.argument(i)).iterator();
      Terms.variables(match.argument(i)).forEach(variable -> values.put(variable, parts.next()));
      cases.add(new TermReader.Case(match.argument(i), plain(match.argument(i + 1), values)));
    }
    return Matches.tested(matched, cases);
  }

  /** The body in place of the call, if the function is no predicate and that repeats no work. */
  @Override
  public Term unfolded(App call) {
    TipProgram.Definition definition = program.definitions.get(call.symbol());
    if (definition == null || isCall(call.symbol())) {
      return call;
    }
    Map<Var, Term> values = new HashMap<>();
    for (Var parameter : definition.parameters()) {
      Term argument = call.argument(values.size());
      if (argument.size() > 1 && TipProgram.find(definition.body(), parameter::equals).size() > 1) {
        return call;
      }
      values.put(parameter, argument);
    }
    return Terms.substitute(definition.body(), values);
  }

  /** Defines every predicate, those that come up on the way included, and returns them. */
  List<Predicate> define(TermReader variables) {
    Map<Predicate, List<Clause>> clauses = new LinkedHashMap<>();
    while (!pending.isEmpty()) {
      Symbol function = pending.remove();
      TipProgram.Definition definition = Objects.requireNonNull(program.definitions.get(function));
      SExpr origin = definition.origin();
      String part = TipProgram.name(function) + "_part";
      Branching branching = new Branching(this, term -> program.lift(term, part, origin));
      BodyPaths paths = new BodyPaths(this, variables::fresh);
      clauses.put(
          predicate(function),
          origin.locating(
              () ->
                  paths.clauses(
                      function, definition.parameters(), branching.of(definition.body()))));
      if (program.byEquations.contains(function)) {
        // A decision tree repeats, on each path, the guards that failed before it.
        clauses.computeIfPresent(
            predicate(function),
            (unused, own) ->
                own.stream()
                    .map(
                        c ->
                            new Clause(
                                c.label(), c.head(), c.body(), Guards.tightened(c.constraint())))
                    .toList());
      }
    }
    List<Predicate> all = List.copyOf(clauses.keySet());
    clauses.forEach(signature.tidier(all).keepingOrderOfEvaluation()::define);
    return all;
  }
}
