package org.inkhorn.frontend.smtlib.horn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.frontend.smtlib.read.Call;
import org.inkhorn.frontend.smtlib.read.Matches;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Reads the formulas of a Horn file. A predicate stands in them as a Boolean function until {@link
 * Clausifier} takes them apart. A large term that is to be repeated becomes a variable, which the
 * nearest quantifier binds and defines; only formulas that hold predicates are shared as they are.
 */
final class HornTerms extends TermReader {
  private static final int MAX_REPEATED_SIZE = 16;
  private static final int MAX_EXPANSIONS = 200_000;

  /** A declared or defined function. */
  private record Declared(List<Sort> parameters, Sort result, Function<List<Term>, Term> apply) {}

  /** What one quantifier binds beyond its own variables. */
  private static final class Scope {
    final List<Var> variables = new ArrayList<>();
    final List<Term> definitions = new ArrayList<>();
    final Map<Call, Term> expansions = new HashMap<>();
  }

  private final HornPredicates predicates;
  private final Map<String, List<Declared>> functions = new HashMap<>();
  private final Map<String, String> writtenNames = new HashMap<>();
  private Scope scope = new Scope();
  private int expansions;
  private boolean onlyChecking;

  /** When each function came. The body of a definition sees only those before it. */
  private final Map<Declared, Integer> order = new HashMap<>();

  private int visible = Integer.MAX_VALUE;

  HornTerms(Signature signature, HornPredicates predicates) {
    super(signature, false);
    this.predicates = predicates;
  }

  void declare(SExpr name, List<Sort> parameters, Sort result) {
    Symbol symbol =
        result.equals(Sort.BOOL)
            ? predicates.symbol(predicates.declare(name.symbol(), parameters))
            : signature.function(name.symbol(), parameters, result);
    writtenNames.put(symbol.name(), name.symbol());
    add(name, new Declared(parameters, result, arguments -> new App(symbol, arguments)));
  }

  Map<String, String> writtenNames() {
    return writtenNames;
  }

  /** A variable that every rule may use without binding it. */
  void declareVariable(SExpr name, Sort sort) {
    Var variable = fresh(name.symbol(), sort);

    add(name, new Declared(List.of(), sort, arguments -> variable));
  }

  void define(SExpr name, SExpr parameters, Sort result, SExpr body) {
    Map<String, Var> formal = variables(parameters, Map.of());
    // Read once now, so that a fault is found even if nothing calls it, and it cannot call itself.
    onlyChecking = true;
    closed(() -> Terms.eq(fresh("result", result), read(body, result, formal, Map.of())));
    onlyChecking = false;
    List<String> names = List.copyOf(formal.keySet());
    int earlier = order.size();
    add(
        name,
        new Declared(
            SortInference.sorts(List.copyOf(formal.values())),
            result,
            arguments -> {
              if (onlyChecking) {
                return fresh("call", result);
              }
              Map<String, Term> actual = new HashMap<>();
              for (int i = 0; i < names.size(); i++) {
                actual.put(names.get(i), share(names.get(i), arguments.get(i)));
              }
              return once(
                  new Call(name.symbol(), List.of(), result, arguments),
                  () ->
                      share(
                          name.symbol(),
                          seeing(earlier, () -> read(body, result, actual, Map.of()))));
            }));
  }

  private Term seeing(int earlier, Supplier<Term> reading) {
    int outer = visible;
    visible = earlier;
    Term term = reading.get();
    visible = outer;
    return term;
  }

  private List<Declared> overloads(String name) {
    return functions.getOrDefault(name, List.of()).stream()
        .filter(f -> order.getOrDefault(f, 0) < visible)
        .toList();
  }

  private void add(SExpr name, Declared function) {
    List<Declared> overloads =
        functions.computeIfAbsent(name.symbol(), unused -> new ArrayList<>());
    if (overloads.stream().anyMatch(other -> other.parameters().equals(function.parameters()))) {
      throw name.error(name.text() + " is already declared");
    }
    overloads.add(function);
    order.put(function, order.size());
  }

  Term assertion(SExpr e) {
    return closed(() -> read(e, Sort.BOOL, Map.of(), Map.of()));
  }

  /** The assertion that the query fails. A bare name asks for any tuple of that relation. */
  Term query(SExpr e) {
    List<Declared> named = e.isList() ? List.of() : overloads(e.text());
    if (named.size() != 1) {
      return closed(() -> Terms.app(Op.NOT, read(e, Sort.BOOL, Map.of(), Map.of())));
    }
    List<Term> tuple = named.get(0).parameters().stream().<Term>map(s -> fresh("x", s)).toList();
    return closed(() -> Terms.app(Op.NOT, named.get(0).apply().apply(tuple)));
  }

  private Term closed(Supplier<Term> formula) {
    expansions = 0;
    return quantify(true, List.of(), formula);
  }

  private Term once(Call call, Supplier<Term> expand) {
    Term known = scope.expansions.get(call);
    if (known == null) {
      if (++expansions > MAX_EXPANSIONS) {
        throw new IllFormed(
            "this expands into more than " + MAX_EXPANSIONS + " calls of defined functions");
      }
      known = expand.get();
      scope.expansions.put(call, known);
    }
    return known;
  }

  @Override
  protected boolean declares(String name) {
    return !overloads(name).isEmpty();
  }

  @Override
  protected @Nullable Term call(Call call) {
    List<Declared> overloads = new ArrayList<>(overloads(call.name()));
    List<Sort> sorts = SortInference.sorts(call.arguments());
    // An exact fit goes before one that needs a coercion.
    overloads.sort(Comparator.comparing(f -> !f.parameters().equals(sorts)));
    for (Declared f : overloads) {
      if (f.parameters().equals(sorts)
          || call.match(List.of(), f.parameters(), f.result()) != null) {
        return f.apply().apply(SortInference.coerce(call.arguments(), f.parameters()));
      }
    }
    if (call.name().equals("_size")
        && sorts.size() == 1
        && sorts.get(0) instanceof Sort.Data data) {
      Term measured = SortInference.known(call.arguments().get(0));
      return once(
          call,
          () ->
              defined(
                  fresh("size", Sort.INT),
                  size -> Terms.app(predicates.symbol(predicates.size(data)), measured, size)));
    }
    return null;
  }

  @Override
  protected Term sharing(List<Term> terms, Function<List<Term>, Term> use) {
    return use.apply(terms.stream().map(term -> share("v", term)).toList());
  }

  @Override
  protected Term matched(Term term) {
    return share("v", term);
  }

  /** A term with the same value that is cheap to repeat. */
  private Term share(String name, Term term) {
    return term.size() <= MAX_REPEATED_SIZE
            || predicates.occurIn(term)
            || !SortInference.isKnown(term.sort())
        ? term
        : defined(fresh(name, term.sort()), variable -> Terms.eq(variable, term));
  }

  private Term defined(Var variable, Function<Var, Term> definition) {
    scope.variables.add(variable);
    scope.definitions.add(definition.apply(variable));
    return variable;
  }

  @Override
  protected Term let(Map<String, Term> values, Function<Map<String, Term>, Term> body) {
    values.replaceAll(this::share);
    return body.apply(values);
  }

  @Override
  protected Term quantify(boolean universal, List<Var> bound, Supplier<Term> body) {
    Scope outer = scope;
    Scope inner = new Scope();
    scope = inner;
    inner.variables.addAll(bound);
    Term formula = body.get();
    scope = outer;
    if (!inner.definitions.isEmpty()) {
      formula = Terms.app(universal ? Op.IMPLIES : Op.AND, Terms.and(inner.definitions), formula);
    }
    return inner.variables.isEmpty()
        ? formula
        : new Term.Quantified(universal, inner.variables, formula);
  }

  @Override
  protected @Nullable Term unspecified(List<Term> arguments, Sort sort) {
    return null;
  }

  @Override
  protected Supplier<Term> abbreviation(SExpr name, Supplier<Term> reading) {
    int earlier = Math.min(visible, order.size());
    return () ->
        once(
            new Call(name.text(), List.of(), null, List.of()),
            () -> share(name.text(), seeing(earlier, reading)));
  }

  @Override
  protected Term lambda(Var parameter, Term body) {
    throw new IllFormed("lambda is not supported in Horn clauses");
  }

  @Override
  protected List<Term> destructure(Term matched, Term pattern) {
    return Matches.selected(matched, pattern);
  }

  @Override
  protected Term match(Term matched, List<Case> cases) {
    return Matches.tested(matched, cases);
  }
}
