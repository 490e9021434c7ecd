package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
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
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.frontend.smtlib.write.TheorySymbols;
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

  private record WrittenCase(SExpr pattern, SExpr body) {}

  /** Stands for each variable that is bound outside a named term, when that is read alone. */
  private static final Var OUT_OF_SCOPE = new Var("!", Sort.BOOL);

  protected final Signature signature;
  private final NamedTerms named = new NamedTerms();
  private final boolean tip;
  private Map<String, Term> locals = new HashMap<>();
  private Map<String, Sort> sortParameters = Map.of();
  private int variables;

  /** The parameters and quantified variables around the term in hand, hidden ones too. */
  private List<Term> inputs = new ArrayList<>();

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

  /**
   * The value of a {@code match} that has no case for its subject: unknown, but settled by these
   * terms. Null if the dialect wants every case.
   */
  protected abstract @Nullable Term unspecified(List<Term> arguments, Sort sort);

  /**
   * What gives the term for each use of a {@code :named} name. {@code reading} reads the term anew,
   * and must see only the functions that are visible now.
   */
  protected abstract Supplier<Term> abbreviation(SExpr name, Supplier<Term> reading);

  /** The text of each term that was used by its {@code :named} name. */
  public final Stream<SExpr> usedByName() {
    return named.used();
  }

  public final Var fresh(String name, Sort sort) {
    return new Var(name + "!" + ++variables, sort);
  }

  /** Reads a term that sees just these names, as the body of a function does. */
  public final Term read(
      SExpr e, Sort sort, Map<String, ? extends Term> names, Map<String, Sort> sorts) {
    Map<String, Term> outerLocals = locals;
    Map<String, Sort> outerSorts = sortParameters;
    List<Term> outerInputs = inputs;
    inputs = new ArrayList<>(names.values());
    locals = new HashMap<>(names);
    sortParameters = sorts;
    Term term = read(e, sort);
    inputs = outerInputs;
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
    return e.locating(() -> SortInference.coerce(term, sort));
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
        Supplier<Term> body = () -> SortInference.coerce(under(bound, e.get(2)), Sort.BOOL);
        yield bound.isEmpty()
            ? body.get()
            : quantify(e.startsWith("forall"), List.copyOf(bound.values()), body);
      }
      case "!" -> annotated(e);
      case "_", "as" -> apply(e, List.of());
      case "match" -> isDeclared("match") ? application(e) : readMatch(e);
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

  private Term annotated(SExpr e) {
    SExpr text = e.get(1);
    Term term = read(text);
    for (int i = 2; i + 1 < e.size(); i++) {
      if (e.get(i).kind() == SExpr.Kind.KEYWORD && e.get(i).text().equals(":named")) {
        SExpr name = e.get(i + 1);
        Map<String, Term> outside = new HashMap<>();
        locals.keySet().forEach(local -> outside.put(local, OUT_OF_SCOPE));
        boolean polymorphic = !sortParameters.isEmpty();
        Sort sort = term.sort();
        Supplier<Term> reading =
            () -> {
              if (polymorphic) {
                throw new IllFormed(name.text() + " names a term under par, so it is only a label");
              }
              return read(text, sort, outside, Map.of());
            };
        named.add(name.text(), text, abbreviation(name, reading));
      }
    }
    return term;
  }

  private Term under(Map<String, Var> bound, SExpr body) {
    inputs.addAll(bound.values());
    Term term = within(bound, body);
    inputs.subList(inputs.size() - bound.size(), inputs.size()).clear();
    return term;
  }

  private Term application(SExpr e) {
    return apply(e.get(0), readAll(e.from(1)));
  }

  private static Term applyValue(Term function, Term argument) {
    if (!(function.sort() instanceof Sort.Array array)) {
      throw new IllFormed(
          "@ needs a function, not a term of sort " + SmtLibWriter.sort(function.sort()));
    }
    return Terms.app(Op.SELECT, function, SortInference.coerce(argument, array.index()));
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
    Term term = SortInference.known(under(bound, e.get(2)));
    List<Var> parameters = List.copyOf(bound.values());
    for (int i = parameters.size() - 1; i >= 0; i--) {
      term = lambda(parameters.get(i), term);
    }
    return term;
  }

  /** The cases in the order in which they are tried, from either spelling of {@code match}. */
  private List<WrittenCase> cases(SExpr e, Sort.Data sort) {
    List<WrittenCase> cases = new ArrayList<>();
    boolean older = isOlderMatch(e);
    for (SExpr item : older ? e.from(2) : e.get(2).items()) {
      if (older && !item.startsWith("case")) {
        throw item.error("expected (case PATTERN TERM)");
      }
      List<SExpr> parts =
          older
              ? item.shaped(3, "(case PATTERN TERM)").from(1)
              : item.shaped(2, "(PATTERN TERM)").items();
      cases.add(new WrittenCase(parts.get(0), parts.get(1)));
    }
    // Older TIP files put the default case first. In SMT-LIB the first case that fits is taken.
    for (int i = 0; i < cases.size() - 1; i++) {
      SExpr pattern = cases.get(i).pattern();
      boolean keyword =
          older && pattern.is("default") && signature.constructors().find("default", sort) == null;
      if (keyword && !tip) {
        throw pattern.error("put default last: solvers and TIP differ on the cases after it");
      }
      if (keyword || (tip && i == 0 && pattern.is("_"))) {
        cases.add(cases.remove(i));
        break;
      }
    }
    return cases;
  }

  private static boolean isOlderMatch(SExpr e) {
    return e.size() > 2 && e.get(2).startsWith("case");
  }

  private Term readMatch(SExpr e) {
    if (!isOlderMatch(e)) {
      e.shaped(3, "(match TERM ((PATTERN TERM)...))");
    }
    Term matched = matched(SortInference.known(read(e.get(1))));
    if (!(matched.sort() instanceof Sort.Data data)) {
      throw e.get(1)
          .error(
              "match needs a term of a datatype, not of sort " + SmtLibWriter.sort(matched.sort()));
    }
    Set<Symbol.Constructor> missing = new LinkedHashSet<>(data.constructors());
    List<Term> patterns = new ArrayList<>();
    List<Term> bodies = new ArrayList<>();
    for (WrittenCase item : cases(e, data)) {
      SExpr shape = item.pattern();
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
      Term body = within(names, item.body());
      if (constructor == null
          ? missing.removeAll(data.constructors())
          : missing.remove(constructor)) {
        patterns.add(pattern);
        bodies.add(body);
      }
    }
    if (!missing.isEmpty()) {
      Var other = fresh("other", data);
      List<Term> arguments = inputs.stream().filter(input -> !input.equals(OUT_OF_SCOPE)).toList();
      // Without an argument it would be a constant, which a counterexample is free to choose.
      Term open =
          bodies.isEmpty()
              ? null
              : unspecified(
                  arguments.isEmpty() ? List.of(other) : arguments,
                  SortInference.known(SortInference.alike(bodies).get(0)).sort());
      if (open == null) {
        throw e.error("this match has no case for " + missing.iterator().next().name());
      }
      patterns.add(other);
      bodies.add(open);
    }
    List<Term> alike = SortInference.alike(bodies);
    return match(
        matched,
        IntStream.range(0, alike.size())
            .mapToObj(i -> new Case(patterns.get(i), alike.get(i)))
            .toList());
  }

  private Term pattern(SExpr e, Sort.Data sort) {
    String name = e.name().symbol();
    Symbol.Constructor constructor = signature.constructors().find(name, sort);
    if (constructor == null) {
      if (e.isList()) {
        throw e.error(name + " is not a constructor of " + SmtLibWriter.sort(sort));
      }
      return fresh(name, sort);
    }
    List<SExpr> names = e.operands();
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
            new Symbol.ConstantArray(array),
            SortInference.coerce(arguments.get(0), array.element()));
      }
      return SortInference.coerce(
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
      String tester = "is-" + constructor.name().symbol();
      Term tested = signature.constructors().apply(new Call(tester, List.of(), null, arguments));
      if (!(tested instanceof App app && app.symbol() instanceof Symbol.Tester)) {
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
    if (OUT_OF_SCOPE.equals(found)) {
      throw new IllFormed(
          "a term that is used by its name must be closed, but " + name + " is bound outside it");
    }
    if (found == null) {
      found = call(call);
    }
    if (found == null) {
      found = signature.constructors().apply(call);
    }
    if (found != null) {
      return found;
    }
    if (TheorySymbols.has(name)) {
      return Builtins.repeats(name, call.arguments().size())
          ? sharing(SortInference.alike(call.arguments()), shared -> Builtins.apply(name, shared))
          : Builtins.apply(name, call.arguments());
    }
    Term abbreviated = call.arguments().isEmpty() ? named.find(name) : null;
    if (abbreviated != null) {
      return abbreviated;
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
