package org.inkhorn.frontend.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
 * Reads and sort-checks terms. A dialect says what its functions and binders become. Every bound
 * variable gets a name of its own, so nothing is ever captured.
 */
public abstract class TermReader {
  /** One case of a {@code match}: a variable, or a constructor applied to variables. */
  public record Case(Term pattern, Term body) {}

  protected final Signature signature;
  private final boolean tip;
  private Map<String, Term> locals = new HashMap<>();
  private Map<String, Sort> sortParameters = Map.of();
  private int variables;

  protected TermReader(Signature signature, boolean tip) {
    this.signature = signature;
    this.tip = tip;
  }

  /** Whether the file declares a function of this name. */
  protected abstract boolean declares(String name);

  /** The call of a declared function; null if none fits. */
  protected abstract @Nullable Term call(Call call);

  /** Builds a term that repeats these ones, from stand-ins that are cheap to repeat. */
  protected abstract Term sharing(List<Term> terms, Function<List<Term>, Term> use);

  /** The term that is to stand for the subject of a {@code match}. */
  protected abstract Term matched(Term term);

  /** Reads {@code body} with the terms that are to stand for the named values. */
  protected abstract Term let(Map<String, Term> values, Function<Map<String, Term>, Term> body);

  protected abstract Term quantify(boolean universal, List<Var> bound, Supplier<Term> body);

  protected abstract Term lambda(Var parameter, Term body);

  /** The terms that are to stand for the variables of a pattern, given the matched term. */
  protected abstract List<Term> destructure(Term matched, Term pattern);

  /** The cases are exhaustive, and their bodies have one sort. */
  protected abstract Term match(Term matched, List<Case> cases);

  public final Var fresh(String name, Sort sort) {
    return new Var(name + "!" + ++variables, sort);
  }

  /** Reads a term that sees just these names, as the body of a function does. */
  public final Term read(
      SExpr e, Sort sort, Map<String, ? extends Term> names, Map<String, Sort> sorts) {
    Map<String, Term> outerLocals = locals;
    Map<String, Sort> outerSorts = sortParameters;
    locals = new HashMap<>(names);
    sortParameters = sorts;
    Term term = read(e, sort);
    locals = outerLocals;
    sortParameters = outerSorts;
    return term;
  }

  /** Fresh variables for {@code ((NAME SORT)...)}. */
  public final Map<String, Var> variables(SExpr list, Map<String, Sort> sorts) {
    Map<String, Var> bound = new LinkedHashMap<>();
    for (SExpr pair : list.items()) {
      SExpr name = pair.shaped(2, "(NAME SORT)").get(0);
      bindOnce(bound, name, fresh(name.symbol(), signature.sort(pair.get(1), sorts)));
    }
    return bound;
  }

  private static <T> void bindOnce(Map<String, T> bound, SExpr name, T value) {
    if (bound.put(name.symbol(), value) != null) {
      throw name.error(name.text() + " is bound twice");
    }
  }

  private Term read(SExpr e, Sort sort) {
    Term term = read(e);
    return e.locating(() -> Inference.coerce(term, sort));
  }

  private Term read(SExpr e) {
    try {
      return e.isList() ? compound(e) : token(e);
    } catch (IllFormed fault) {
      throw e.error(String.valueOf(fault.getMessage()));
    }
  }

  private List<Term> readAll(List<SExpr> expressions) {
    List<Term> terms = new ArrayList<>();
    for (SExpr e : expressions) {
      terms.add(read(e));
    }
    return terms;
  }

  private Term token(SExpr e) {
    if (e.kind() == SExpr.Kind.STRING) {
      throw e.error("strings are not supported");
    }
    Term literal =
        e.kind() == SExpr.Kind.NUMBER
                || (e.kind() == SExpr.Kind.SYMBOL && e.text().startsWith("-") && !isOwn(e.text()))
            ? Builtins.literal(e.text())
            : null;
    return literal != null ? literal : apply(e, List.of());
  }

  /** A word that only solvers reserve, such as {@code -1}, is a name like any other in SMT-LIB. */
  private boolean isOwn(String name) {
    return locals.containsKey(name) || isDeclared(name);
  }

  private boolean isDeclared(String name) {
    return declares(name) || signature.constructors().has(name);
  }

  private Term compound(SExpr e) {
    return switch (e.head()) {
      case "let" -> {
        Map<String, Term> values = new LinkedHashMap<>();
        for (SExpr pair : e.shaped(3, "(let ((NAME TERM)...) TERM)").get(1).items()) {
          bindOnce(values, pair.shaped(2, "(NAME TERM)").get(0), read(pair.get(1)));
        }
        yield let(values, names -> within(names, e.get(2)));
      }
      case "forall", "exists" -> {
        Map<String, Var> bound =
            variables(
                e.shaped(3, "(" + e.head() + " ((NAME SORT)...) FORMULA)").get(1), sortParameters);
        Supplier<Term> body = () -> Inference.coerce(within(bound, e.get(2)), Sort.BOOL);
        yield bound.isEmpty()
            ? body.get()
            : quantify(e.startsWith("forall"), List.copyOf(bound.values()), body);
      }
      case "!" -> read(e.get(1));
      case "_", "as" -> apply(e, List.of());
      case "match" ->
          isDeclared("match")
              ? application(e)
              : readMatch(e.shaped(3, "(match TERM ((PATTERN TERM)...))"));
      case "lambda" ->
          isDeclared("lambda")
              ? application(e)
              : readLambda(e.shaped(3, "(lambda ((NAME SORT)...) TERM)"));
      case "@" ->
          isDeclared("@")
              ? application(e)
              : readAll(e.from(1)).stream()
                  .reduce(TermReader::applyValue)
                  .orElseThrow(() -> e.error("expected (@ FUNCTION ARGUMENT...)"));
      default -> application(e);
    };
  }

  private Term application(SExpr e) {
    return apply(e.get(0), readAll(e.from(1)));
  }

  private static Term applyValue(Term function, Term argument) {
    if (!(function.sort() instanceof Sort.Array array)) {
      throw new IllFormed(
          "@ needs a function, not a term of sort " + SmtLibWriter.sort(function.sort()));
    }
    return Terms.app(Op.SELECT, function, Inference.coerce(argument, array.index()));
  }

  private Term within(Map<String, ? extends Term> names, SExpr body) {
    Map<String, Term> hidden = new HashMap<>();
    names.forEach(
        (name, term) -> {
          Term outer = locals.put(name, term);
          if (outer != null) {
            hidden.put(name, outer);
          }
        });
    Term term = read(body);
    names.keySet().forEach(locals::remove);
    locals.putAll(hidden);
    return term;
  }

  private Term readLambda(SExpr e) {
    Map<String, Var> bound = variables(e.get(1), sortParameters);
    Term term = Inference.known(within(bound, e.get(2)));
    List<Var> parameters = List.copyOf(bound.values());
    for (int i = parameters.size() - 1; i >= 0; i--) {
      term = lambda(parameters.get(i), term);
    }
    return term;
  }

  private Term readMatch(SExpr e) {
    Term matched = matched(Inference.known(read(e.get(1))));
    if (!(matched.sort() instanceof Sort.Data data)) {
      throw e.get(1)
          .error(
              "match needs a term of a datatype, not of sort " + SmtLibWriter.sort(matched.sort()));
    }
    Set<Symbol.Constructor> missing = new LinkedHashSet<>(data.constructors());
    List<Term> patterns = new ArrayList<>();
    List<Term> bodies = new ArrayList<>();
    List<SExpr> written = new ArrayList<>(e.get(2).items());
    // Older TIP files put the default case first. In SMT-LIB the first case that fits is taken.
    if (tip && written.size() > 1 && written.get(0).get(0).is("_")) {
      Collections.rotate(written, -1);
    }
    for (SExpr item : written) {
      SExpr shape = item.shaped(2, "(PATTERN TERM)").get(0);
      Term pattern = pattern(shape, data);
      Symbol.Constructor constructor = Terms.constructor(pattern);
      List<Term> values = destructure(matched, pattern);
      Map<String, Term> names = new HashMap<>();
      for (int i = 0; i < values.size(); i++) {
        SExpr name = constructor == null ? shape : shape.get(i + 1);
        if (!name.is("_")) {
          bindOnce(
              names,
              name,
              constructor == null
                  ? values.get(i)
                  : signature.constructors().field(constructor, i, values.get(i)));
        }
      }
      Term body = within(names, item.get(1));
      if (constructor == null
          ? missing.removeAll(data.constructors())
          : missing.remove(constructor)) {
        patterns.add(pattern);
        bodies.add(body);
      }
    }
    if (!missing.isEmpty()) {
      throw e.error("this match has no case for " + missing.iterator().next().name());
    }
    List<Term> alike = Inference.alike(bodies);
    return match(
        matched,
        IntStream.range(0, alike.size())
            .mapToObj(i -> new Case(patterns.get(i), alike.get(i)))
            .toList());
  }

  private Term pattern(SExpr e, Sort.Data sort) {
    String name = (e.isList() ? e.get(0) : e).symbol();
    Symbol.Constructor constructor = signature.constructors().find(name, sort);
    if (constructor == null) {
      if (e.isList()) {
        throw e.error(name + " is not a constructor of " + SmtLibWriter.sort(sort));
      }
      return fresh(name, sort);
    }
    List<SExpr> names = e.isList() ? e.from(1) : List.of();
    if (names.size() != constructor.fieldSorts().size()) {
      throw e.error(
          name + " has " + constructor.fieldSorts().size() + " fields, not " + names.size());
    }
    List<Term> fields = new ArrayList<>();
    for (SExpr field : names) {
      fields.add(fresh(field.symbol(), constructor.fieldSorts().get(fields.size())));
    }
    return new App(constructor, fields);
  }

  private Term apply(SExpr identifier, List<Term> arguments) {
    if (identifier.startsWith("as")) {
      Sort sort = signature.sort(identifier.shaped(3, "(as NAME SORT)").get(2), sortParameters);
      if (identifier.get(1).is("const")
          && sort instanceof Sort.Array array
          && arguments.size() == 1) {
        return Terms.app(
            new Symbol.ConstantArray(array), Inference.coerce(arguments.get(0), array.element()));
      }
      return Inference.coerce(
          identifier.get(1).isList()
              ? read(identifier.get(1))
              : resolve(new Call(identifier.get(1).symbol(), List.of(), sort, arguments)),
          sort);
    }
    if (!identifier.startsWith("_")) {
      return resolve(new Call(identifier.symbol(), List.of(), null, arguments));
    }
    String name = identifier.get(1).symbol();
    if (name.equals("is")) {
      // Z3 prints the constructor with its rank.
      SExpr constructor = identifier.shaped(3, "(_ is CONSTRUCTOR)").get(2);
      Term tested =
          signature
              .constructors()
              .apply(
                  new Call(
                      "is-" + (constructor.isList() ? constructor.get(0) : constructor).symbol(),
                      List.of(),
                      null,
                      arguments));
      if (tested == null || !(tested instanceof App app && app.symbol() instanceof Symbol.Tester)) {
        throw constructor.error("this is not a constructor of the tested term's sort");
      }
      return tested;
    }
    if (isDeclared(name) && identifier.get(2).kind() != SExpr.Kind.NUMBER) {
      return resolve(
          new Call(name, signature.sorts(identifier.from(2), sortParameters), null, arguments));
    }
    Term builtIn = Builtins.indexed(identifier, arguments);
    if (builtIn == null) {
      throw identifier.error("unknown or unsupported symbol " + name);
    }
    return builtIn;
  }

  private Term resolve(Call call) {
    String name = call.name();
    Term found = call.arguments().isEmpty() ? locals.get(name) : null;
    if (found == null) {
      found = call(call);
    }
    if (found == null) {
      found = signature.constructors().apply(call);
    }
    if (found != null) {
      return found;
    }
    if (Builtins.has(name)) {
      return Builtins.repeats(name, call.arguments().size())
          ? sharing(Inference.alike(call.arguments()), shared -> Builtins.apply(name, shared))
          : Builtins.apply(name, call.arguments());
    }
    if (isOwn(name)) {
      throw new IllFormed(
          call.arguments().isEmpty()
              ? name + " needs arguments, or has another sort"
              : name
                  + " does not take arguments of sorts ("
                  + call.arguments().stream()
                      .map(a -> SmtLibWriter.sort(a.sort()))
                      .collect(Collectors.joining(" "))
                  + ")");
    }
    throw new IllFormed("unknown symbol " + name);
  }
}
