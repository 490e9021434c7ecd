package org.inkhorn.syntax.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.functions.CallSymbols;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.clausal.BoundNames;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.InferredSort;
import org.inkhorn.syntax.scope.Resolver;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;
import org.inkhorn.syntax.scope.SortReader;
import org.inkhorn.syntax.scope.SymbolType;
import org.inkhorn.syntax.scope.TypeVariables;
import org.jspecify.annotations.Nullable;

/**
 * Turns written terms into sorted ones, in two passes. The first looks up names and infers sorts,
 * and hands back suppliers. Once it has seen the whole claim or clause, {@link #settle} is called,
 * and the suppliers build the terms. Neither pass recurses, for the reason that {@link Parser}
 * gives.
 */
final class Elaborator {

  /**
   * One level of a term: its type, its parts with the types they need, and how it is made of them.
   */
  private record Typed(
      InferredSort type,
      List<Expr> parts,
      List<InferredSort> needed,
      Runnable afterParts,
      Function<List<Term>, Term> build) {
    Typed(InferredSort type, Supplier<Term> leaf) {
      this(type, List.of(), List.of(), () -> {}, none -> leaf.get());
    }
  }

  private record Width(Symbol symbol, SymbolType signature) {}

  private final Scope scope;
  private final TypeVariables typeVariables;
  private final Map<String, Var> given;

  /** Null in a goal, where no new variable may stand. */
  private final @Nullable CallAtoms calls;

  private final Map<String, InferredSort> free = new HashMap<>();
  private final Map<String, Deque<InferredSort>> bound = new HashMap<>();
  private final Map<InferredSort, Supplier<Var>> apart = new HashMap<>();
  private final List<Width> widths = new ArrayList<>();
  private final ListReader lists;
  private final FunctionArguments functions;

  /** Unknown names with arguments, which are variables only if they also stand alone. */
  private final Map<String, Expr.Name> onlyApplied = new LinkedHashMap<>();

  private final Set<Token> applied = new HashSet<>();

  /** What the first pass has still to do, the next thing first. */
  private final Deque<Runnable> agenda = new ArrayDeque<>();

  /** Each {@code _} is one variable, though the middle of {@code a < b < c} is read twice. */
  private final IdentityHashMap<Token, Typed> blanks = new IdentityHashMap<>();

  /** Each use of {@code /}, and its operands, where an integer suggests that div was meant. */
  private final Set<Expr> inRealDivision = Collections.newSetFromMap(new IdentityHashMap<>());

  /** While building: how many of the enclosing quantifiers bind each variable. */
  private final Map<Var, Integer> quantified = new HashMap<>();

  private @Nullable Function<Sort, Var> wildcards;
  private @Nullable Token defined;
  private GoalCalls goalCalls = GoalCalls.NONE;

  /** For a term over a goal's variables. */
  Elaborator(Scope scope, Map<String, Var> given) {
    this.scope = scope;
    this.typeVariables = new TypeVariables(scope);
    this.given = given;
    this.calls = null;
    this.lists = new ListReader(scope, this::describe);
    this.functions = new FunctionArguments(scope);
  }

  /** For a claim or clause. */
  Elaborator(Scope scope, CallAtoms calls) {
    this.scope = scope;
    this.typeVariables = new TypeVariables(scope);
    this.given = Map.of();
    this.calls = calls;
    this.lists = new ListReader(scope, this::describe);
    this.functions = new FunctionArguments(scope);
    this.wildcards = sort -> calls.fresh("_", sort);
  }

  /** Lets {@code _} stand in a goal's terms, for a variable from this source. */
  void allowWildcards(Function<Sort, Var> source) {
    wildcards = source;
  }

  /** Lets calls stand in a goal's terms. */
  Elaborator allowingCalls(GoalCalls source) {
    goalCalls = source;
    return this;
  }

  /** Takes the call at this token for the left side of an equation, whose types are as declared. */
  Elaborator defining(Token function, CallSymbols symbols) {
    functions.keepCalls(symbols);
    defined = function;
    return this;
  }

  /** Both passes over a term that stands alone. */
  Term term(Expr written, @Nullable Sort expected) {
    Supplier<Term> term =
        check(written, expected == null ? InferredSort.unknown() : InferredSort.of(expected));
    settle();
    return term.get();
  }

  Supplier<Term> formula(Expr written) {
    return check(written, InferredSort.of(Sort.BOOL));
  }

  /** Whether this is a predicate with all its arguments. */
  boolean isAtom(Expr.Name name) {
    Object meaning = Resolver.meaning(scope, name);
    return meaning == Resolver.Overloaded.DOMAIN
        || (meaning instanceof Predicate p && p.arity() == name.arguments().size());
  }

  Supplier<Atom> atom(Expr.Name name) {
    return atom(name, typeVariables::use);
  }

  /** A clause is about the general predicate, and no instance of it. */
  Supplier<Atom> clauseHead(Expr.Name name) {
    return atom(name, TypeVariables::exactly);
  }

  private Supplier<Atom> atom(Expr.Name name, Function<Predicate, TypeVariables.Use> using) {
    Object meaning = Resolver.meaning(scope, name);
    if (meaning == Resolver.Overloaded.DOMAIN) {
      Supplier<List<Term>> argument = arguments(name, List.of(InferredSort.unknown()));
      return () -> {
        Term term = argument.get().get(0);
        return located(name, () -> Domain.of(term.sort()).of(term));
      };
    }
    if (!(meaning instanceof Predicate predicate)) {
      throw meaning == null
          ? Resolver.unknown(scope, name, List.of())
          : name.error(Spelling.name(name.token().text()) + " is not a predicate");
    }
    TypeVariables.Use use = using.apply(predicate);
    Supplier<List<Term>> arguments = arguments(name, use.sorts());
    return () -> new Atom(use.instance().get(), arguments.get());
  }

  /** Brings the variables into scope for all that is read from now on. */
  Supplier<List<Var>> bind(List<Expr.Binder> binders) {
    List<Supplier<Var>> variables = new ArrayList<>();
    for (Expr.Binder binder : binders) {
      String name = binder.name().text();
      if (binder.name().kind() != Token.Kind.VARIABLE && scope.isConstant(name)) {
        throw binder
            .name()
            .error(
                Spelling.name(name)
                    + " is already declared; for a variable, write ?"
                    + Spelling.part(name, false));
      }
      Expr sort = binder.sort();
      InferredSort type = sort == null ? InferredSort.unknown() : ascribed(sort);
      bound.computeIfAbsent(name, unused -> new ArrayDeque<>()).push(type);
      if (calls != null) {
        calls.avoid(name);
      }
      variables.add(() -> new Var(name, type.sort()));
    }
    return () -> all(variables);
  }

  /**
   * The same, for a quantifier that will be moved: its variables are kept apart from all others.
   */
  Supplier<List<Var>> bindApart(List<Expr.Binder> binders, BoundNames names) {
    List<Supplier<Var>> variables = new ArrayList<>();
    for (Expr.Binder binder : binders) {
      bind(List.of(binder));
      String name = binder.name().text();
      InferredSort type = Objects.requireNonNull(bound.get(name)).getFirst();
      Map<Sort, Var> made = new HashMap<>();
      Supplier<Var> variable = () -> made.computeIfAbsent(type.sort(), s -> names.apart(name, s));
      apart.put(type, variable);
      variables.add(variable);
    }
    return () -> all(variables);
  }

  void unbind(List<Expr.Binder> binders) {
    binders.forEach(binder -> Objects.requireNonNull(bound.get(binder.name().text())).pop());
  }

  Set<String> goalNames() {
    return given.keySet();
  }

  /** Whether the goal, or what has been read, has a variable of this name. */
  boolean isVariable(String name) {
    return given.containsKey(name) || free.containsKey(name) || bound.containsKey(name);
  }

  /** Ends the first pass. */
  void settle() {
    if (!onlyApplied.isEmpty()) {
      throw Resolver.unknown(scope, onlyApplied.values().iterator().next(), List.of());
    }
    boolean progress = true;
    while (progress) {
      progress = widths.removeIf(width -> width.signature().computeWidth(width.symbol()));
      progress |= lists.advance();
    }
    lists.requireDecided();
  }

  /** Ends the first pass over a claim, which holds at all the types that it leaves open. */
  void generalise() {
    settle();
    typeVariables.generalise();
  }

  private InferredSort ascribed(Expr sort) {
    return InferredSort.of(typeVariables.written(SortReader.polymorphic(scope).sort(sort)));
  }

  /** Builds each, from left to right. */
  static <T> List<T> all(List<Supplier<T>> suppliers) {
    List<T> built = new ArrayList<>(suppliers.size());
    for (Supplier<T> supplier : suppliers) {
      built.add(supplier.get());
    }
    return built;
  }

  private Supplier<Term> check(Expr written, InferredSort expected) {
    // The second pass is postfix code, for a stack of the terms built so far.
    List<Consumer<List<Term>>> code = new ArrayList<>();
    agenda.clear();
    enter(written, expected, code);
    while (!agenda.isEmpty()) {
      agenda.pop().run();
    }
    return () -> {
      List<Term> built = new ArrayList<>();
      code.forEach(instruction -> instruction.accept(built));
      return built.get(0);
    };
  }

  private void enter(Expr written, InferredSort expected, List<Consumer<List<Term>>> code) {
    Expr bare = written;
    while (bare instanceof Expr.Group group && group.sort() == null) {
      bare = group.inner();
    }
    if (bare instanceof Expr.Name name && appliesVariable(name)) {
      applied.add(name.token());
      bare = FunctionArguments.selection(name);
    }
    if (bare instanceof Expr.Operation operation && operation.op() == Op.REAL_DIV) {
      inRealDivision.add(written);
      inRealDivision.addAll(operation.operands());
    }
    Typed typed =
        bare instanceof Expr.Lambda lambda
            ? lambda(lambda, expected, code)
            : bare instanceof Expr.Quantifier quantifier
                ? quantifier(quantifier, code)
                : bare instanceof Expr.Sequence list ? list(list, expected) : infer(bare);
    agenda.push(
        () -> {
          typed.afterParts().run();
          require(written, typed, expected);
          code.add(instruction(typed.parts().size(), typed.build()));
        });
    for (int i = typed.parts().size() - 1; i >= 0; i--) {
      Expr part = typed.parts().get(i);
      InferredSort needed = typed.needed().get(i);
      agenda.push(() -> enter(part, needed, code));
    }
  }

  /** Replaces the last terms built by the one that is made of them. */
  private static Consumer<List<Term>> instruction(int arity, Function<List<Term>, Term> build) {
    return built -> {
      List<Term> last = built.subList(built.size() - arity, built.size());
      Term whole = build.apply(List.copyOf(last));
      last.clear();
      built.add(whole);
    };
  }

  private void require(Expr written, Typed typed, InferredSort expected) {
    if (!typed.type().unify(expected)) {
      String subject =
          !(written instanceof Expr.Name name)
              ? "this"
              : Spelling.name(name.token().text()) + (name.applied() ? "(...)" : "");
      boolean dividesIntegers =
          inRealDivision.contains(written)
              && Stream.of(typed.type(), expected)
                  .anyMatch(type -> type.sort(Sort.BOOL).equals(Sort.INT));
      String remark =
          dividesIntegers
              ? "; `/` divides reals, and `div` divides integers"
              : written instanceof Expr.Name name
                      && Resolver.meaning(scope, name) instanceof Predicate
                  ? ": without its last argument, it stands for that argument"
                  : "";
      throw written.error(
          Stream.of(typed.type(), expected)
                  .anyMatch(type -> type.isUnknown() && !type.isSomeNumber())
              ? subject + " would have to contain its own type"
              : "expected "
                  + describe(expected)
                  + ", but "
                  + subject
                  + " is "
                  + describe(typed.type())
                  + remark);
    }
  }

  private String describe(InferredSort type) {
    Sort sort = type.sort(new Sort.Opaque("", true));
    return type.isSomeNumber()
        ? "a number"
        : sort.equals(Sort.BOOL)
            ? "a formula"
            : "a term of type " + new ScopedSpelling(scope, false).sort(sort).replace("``", "_");
  }

  private Typed infer(Expr written) {
    if (written instanceof Expr.Name name) {
      return named(name);
    }
    if (written instanceof Expr.Operation o) {
      return application(o, o.op(), o.operands());
    }
    if (written instanceof Expr.Numeral numeral) {
      InferredSort type = InferredSort.number();
      return new Typed(type, () -> new Term.Num(Rational.of(numeral.value()), type.sort()));
    }
    if (written instanceof Expr.Literal literal) {
      return constant(literal.value());
    }
    if (written instanceof Expr.Group group) {
      InferredSort type = ascribed(Objects.requireNonNull(group.sort()));
      return new Typed(
          type, List.of(group.inner()), List.of(type), () -> {}, inner -> inner.get(0));
    }
    if (written instanceof Expr.Test test) {
      Scope.Variant variant = (Scope.Variant) declared(test.constructor(), Scope.Kind.CONSTRUCTOR);
      return application(test, new Symbol.Tester(generic(variant)), List.of(test.inner()));
    }
    Expr.Element element = (Expr.Element) written;
    String type = element.token().text();
    if (calls == null && SortReader.isTypeVariable(type, scope)) {
      return constant(new Term.Element(Sort.Opaque.typeVariable(type), element.number()));
    }
    if (declared(element.token(), Scope.Kind.TYPE) instanceof Sort.Opaque sort) {
      return constant(new Term.Element(sort, element.number()));
    }
    throw element.error("only a type without constructors has numbered elements");
  }

  private Typed quantifier(Expr.Quantifier written, List<Consumer<List<Term>>> code) {
    Supplier<List<Var>> variables = bind(written.binders());
    code.add(
        built -> variables.get().forEach(variable -> quantified.merge(variable, 1, Integer::sum)));
    InferredSort formula = InferredSort.of(Sort.BOOL);
    return new Typed(
        formula,
        List.of(written.body()),
        List.of(formula),
        () -> unbind(written.binders()),
        body -> {
          List<Var> own = variables.get();
          own.forEach(variable -> quantified.merge(variable, -1, Integer::sum));
          return new Term.Quantified(written.token().is("forall"), own, body.get(0));
        });
  }

  private Typed list(Expr.Sequence written, InferredSort type) {
    List<Expr> parts = new ArrayList<>(written.elements());
    List<InferredSort> needed =
        new ArrayList<>(Collections.nCopies(parts.size(), lists.elementOf(written, type)));
    if (written.rest() != null) {
      parts.add(written.rest());
      needed.add(type);
    }
    return new Typed(
        type,
        parts,
        needed,
        () -> {},
        terms -> ListReader.build(written, (Sort.Data) type.sort(), terms));
  }

  private Typed lambda(
      Expr.Lambda written, InferredSort expected, List<Consumer<List<Term>>> code) {
    functions.requireAllowed(written);
    Supplier<List<Var>> parameter = bind(List.of(written.parameter()));
    Deque<InferredSort> types =
        Objects.requireNonNull(bound.get(written.parameter().name().text()));
    InferredSort result = InferredSort.unknown();
    InferredSort type = InferredSort.array(types.getFirst(), result);
    // Early, so that a wrong type is found within the body.
    type.unify(expected);
    code.add(built -> functions.enterLambda());
    return new Typed(
        type,
        List.of(written.body()),
        List.of(result),
        types::pop,
        body -> functions.lambda(parameter.get().get(0), body.get(0)));
  }

  /** The type of the variable that has this name so far, if there is one. */
  private @Nullable InferredSort typeOf(String name) {
    Deque<InferredSort> binders = bound.get(name);
    Var known = given.get(name);
    return binders != null && !binders.isEmpty()
        ? binders.getFirst()
        : known != null ? InferredSort.of(known.sort()) : free.get(name);
  }

  /**
   * Whether this is {@code p(x)} for a variable. In an equation, a function parameter hides what is
   * declared under its name.
   */
  private boolean appliesVariable(Expr.Name name) {
    String text = name.token().text();
    if (name.arguments().isEmpty() || !name.qualifier().isEmpty()) {
      return false;
    }
    InferredSort type = typeOf(text);
    Object meaning = Resolver.meaning(scope, name);
    if (type != null && type.sort(Sort.INT) instanceof Sort.Array) {
      return meaning == null
          || defined != null
          || (meaning instanceof Predicate p && scope.source(p).isPresent());
    }
    if (meaning != null || (type != null && (!type.isUnknown() || type.isSomeNumber()))) {
      return false;
    }
    if (type == null && calls != null && defined == null && scope.takesFunctions()) {
      onlyApplied.put(text, name);
      return true;
    }
    return type != null;
  }

  private Typed named(Expr.Name name) {
    Object meaning = Resolver.meaning(scope, name);
    if (meaning == null) {
      return variable(name);
    }
    if (isAtom(name)) {
      throw name.error(
          "the predicate "
              + Spelling.name(name.token().text())
              + " cannot stand inside a formula or term; an atom stands between commas, or in a claim under &&, ||, !, =>, <=> and quantifiers");
    }
    if (meaning instanceof Predicate predicate) {
      return call(name, predicate);
    }
    List<Expr> arguments = name.arguments();
    int indices =
        meaning == Symbol.Indexed.Kind.EXTRACT ? 2 : meaning instanceof Symbol.Indexed.Kind ? 1 : 0;
    if (indices > 0 && arguments.size() != indices + 1) {
      throw Resolver.wrongCount(name, indices + 1, "");
    }
    Symbol symbol = symbol(meaning, arguments);
    int count = indices + SymbolType.of(symbol, 0).parameters().size();
    if (arguments.size() != count) {
      throw Resolver.wrongCount(name, count, "");
    }
    return application(name, symbol, arguments.subList(indices, count));
  }

  /** At some instance of its sort: {@link #instance} finds the right one later. */
  private static Symbol symbol(Object meaning, List<Expr> arguments) {
    if (meaning instanceof Scope.Variant variant) {
      return generic(variant);
    }
    if (meaning instanceof Scope.Field field) {
      return new Symbol.Selector(generic(field.variant()), field.index());
    }
    if (meaning instanceof Symbol.Indexed.Kind kind) {
      int least = kind == Symbol.Indexed.Kind.INT2BV || kind == Symbol.Indexed.Kind.REPEAT ? 1 : 0;
      return new Symbol.Indexed(
          kind,
          SortReader.index(arguments.get(0), least),
          kind == Symbol.Indexed.Kind.EXTRACT ? SortReader.index(arguments.get(1), 0) : 0);
    }
    return meaning instanceof Symbol symbol
        ? symbol
        : new Symbol.ConstantArray(new Sort.Array(Sort.INT, Sort.INT));
  }

  private static Symbol.Constructor generic(Scope.Variant variant) {
    return variant.at(variant.datatype().generic());
  }

  private static Symbol instance(Symbol symbol, List<Term> arguments, InferredSort result) {
    if (symbol instanceof Symbol.Constructor c) {
      return Scope.Variant.of(c).at(result.sort());
    }
    if (symbol instanceof Symbol.Selector s) {
      return new Symbol.Selector(
          Scope.Variant.of(s.constructor()).at(arguments.get(0).sort()), s.field());
    }
    if (symbol instanceof Symbol.Tester t) {
      return new Symbol.Tester(Scope.Variant.of(t.constructor()).at(arguments.get(0).sort()));
    }
    return symbol instanceof Symbol.ConstantArray
        ? new Symbol.ConstantArray((Sort.Array) result.sort())
        : symbol;
  }

  private Typed application(Expr whole, Symbol symbol, List<Expr> written) {
    SymbolType signature = SymbolType.of(symbol, written.size());
    boolean computed = SymbolType.computesWidth(symbol);
    return new Typed(
        signature.result(),
        written,
        signature.parameters(),
        () -> {
          if (computed && !signature.computeWidth(symbol)) {
            widths.add(new Width(symbol, signature));
          }
        },
        terms -> {
          Symbol exact = instance(symbol, terms, signature.result());
          Term term;
          try {
            term = new App(exact, terms);
          } catch (IllFormed misfit) {
            throw whole.error(
                whole.token().text()
                    + " cannot be applied to "
                    + terms.stream()
                        .map(t -> new ScopedSpelling(scope, false).sort(t.sort()))
                        .collect(Collectors.joining(" and "))
                    + "; a variable's type can be given as in (x : BitVec(8))");
          }
          if (computed && !term.sort().equals(signature.result().sort())) {
            throw whole.error(
                "expected "
                    + describe(signature.result())
                    + ", but this is "
                    + describe(InferredSort.of(term.sort())));
          }
          return term;
        });
  }

  private Typed call(Expr.Name name, Predicate predicate) {
    int count = predicate.arity() - 1;
    if (name.arguments().size() != count) {
      throw Resolver.wrongCount(
          name, predicate.arity(), count < 0 ? "" : " (or " + count + " as a call)");
    }
    CallAtoms gathered = calls;
    TypeVariables.Use use =
        isDefined(name.token()) ? TypeVariables.exactly(predicate) : typeVariables.use(predicate);
    return new Typed(
        use.sorts().get(count),
        isDefined(name.token())
            ? name.arguments()
            : functions.of(name, predicate, variable -> typeOf(variable) != null),
        use.sorts(),
        () -> {},
        terms -> {
          if (!quantified.isEmpty()
              && Terms.variables(terms).stream()
                  .anyMatch(variable -> quantified.getOrDefault(variable, 0) > 0)) {
            throw name.error("a call cannot depend on a variable that a formula quantifies");
          }
          return functions.call(
              use.instance().get(),
              terms,
              name.token().place().through(name.end()),
              (callee, arguments) ->
                  gathered == null
                      ? located(name, () -> goalCalls.result(callee, arguments))
                      : gathered.result(callee, arguments));
        });
  }

  @SuppressWarnings("ReferenceEquality") // Only this one occurrence of the name is meant.
  private boolean isDefined(Token name) {
    return name == defined;
  }

  private Typed variable(Expr.Name written) {
    Token token = written.token();
    String name = token.text();
    if (written.applied() || !written.qualifier().isEmpty()) {
      throw Resolver.unknown(scope, written, List.of());
    }
    onlyApplied.computeIfPresent(name, (unused, first) -> applied.contains(token) ? first : null);
    if (token.is("_")) {
      Function<Sort, Var> source = wildcards;
      if (source == null) {
        throw token.error("'_' cannot stand here; write a term");
      }
      return blanks.computeIfAbsent(
          token,
          unused -> {
            InferredSort any = InferredSort.unknown();
            Map<Sort, Var> made = new HashMap<>();
            return new Typed(any, () -> made.computeIfAbsent(any.sort(), source));
          });
    }
    Deque<InferredSort> binders = bound.get(name);
    if (binders != null && !binders.isEmpty()) {
      InferredSort type = binders.getFirst();
      Supplier<Var> renamed = apart.get(type);
      return renamed == null ? variable(name, type) : new Typed(type, renamed::get);
    }
    Var known = given.get(name);
    if (known != null) {
      return constant(known);
    }
    boolean sigil = token.kind() == Token.Kind.VARIABLE;
    if (!sigil && (token.lastPart() > 0 || Spelling.isCapitalised(name))) {
      throw Resolver.unknown(scope, written, given.keySet());
    }
    if (calls == null) {
      throw token.error(
          "there is no variable "
              + Spelling.name(name)
              + " here"
              + Spelling.suggestion(name, given.keySet()));
    }
    calls.avoid(name);
    return variable(name, free.computeIfAbsent(name, unused -> InferredSort.unknown()));
  }

  private static Typed variable(String name, InferredSort type) {
    return new Typed(type, () -> new Var(name, type.sort()));
  }

  private static Typed constant(Term term) {
    return new Typed(InferredSort.of(term.sort()), () -> term);
  }

  private Supplier<List<Term>> arguments(Expr.Name name, List<InferredSort> types) {
    if (name.arguments().size() != types.size()) {
      throw Resolver.wrongCount(name, types.size(), "");
    }
    return checkAll(name.arguments(), types);
  }

  private Supplier<List<Term>> checkAll(List<Expr> written, List<InferredSort> types) {
    List<Supplier<Term>> terms = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      terms.add(check(written.get(i), types.get(i)));
    }
    return () -> all(terms);
  }

  private Object declared(Token name, Scope.Kind kind) {
    return scope
        .find(name.text(), kind)
        .orElseThrow(() -> scope.unknown(name.place(), name.text(), kind))
        .meaning();
  }

  private static <T> T located(Expr where, Supplier<T> build) {
    return Parser.guarded(where.token().place(), build);
  }
}
