package org.inkhorn.syntax.elaborate;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;
import org.inkhorn.syntax.scope.SortReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts that the rules' tactics share. {@link org.inkhorn.syntax.print.Printer#step}
 * writes them.
 */
public final class StepParts {
  /** A clause with its predicate, and the types that were written for that, if any. */
  public record NamedClause(Predicate predicate, Clause clause, Instantiation types) {}

  private StepParts() {}

  /**
   * {@code with x := t, ...}; empty if {@code with} is not next.
   *
   * @param variables those that the terms may use: the goal's, or none in a refutation
   * @param targets those that may be given a value: of the hypothesis, clause, head or claim
   */
  public static Map<String, Term> with(
      CommandReader cursor, Scope scope, Map<String, Var> variables, Collection<Var> targets) {
    return with(cursor, targets, sort -> term(cursor, scope, variables, sort));
  }

  /** The same, where {@code term} reads a term of a sort from the cursor. */
  public static Map<String, Term> with(
      CommandReader cursor, Collection<Var> targets, Function<Sort, Term> term) {
    Map<String, Term> values = new LinkedHashMap<>();
    if (!cursor.accept("with")) {
      return values;
    }
    Map<String, Sort> sorts = new LinkedHashMap<>();
    targets.forEach(target -> sorts.put(target.name(), target.sort()));
    do {
      Token name = new Parser(cursor).variable();
      Sort sort = sorts.get(name.text());
      if (sort == null) {
        throw name.error(
            "there is no variable "
                + Spelling.name(name.text())
                + " to give a value to"
                + (sorts.isEmpty()
                    ? ""
                    : "; there "
                        + (sorts.size() == 1 ? "is " : "are ")
                        + sorts.keySet().stream()
                            .map(Spelling::name)
                            .collect(Collectors.joining(", "))));
      }
      cursor.expect(":=");
      if (values.put(name.text(), term.apply(sort)) != null) {
        throw name.error(Spelling.name(name.text()) + " is given two values");
      }
    } while (cursor.accept(","));
    return values;
  }

  /**
   * {@code Mult.step}, or {@code Domain(List).Cons} for a built-in clause, or {@code Perm(Int).nil}
   * for an instance, or {@code (P(x) || Q(y)).left} for a side of a disjunction.
   */
  public static NamedClause clause(CommandReader cursor, Scope scope) {
    Token name = cursor.peek();
    if (cursor.accept("(")) {
      Predicate disjunction =
          Parser.guarded(name.place(), () -> new ClaimReader(scope).disjunction(cursor));
      cursor.expect(")");
      cursor.expect(".");
      return labelled(disjunction, cursor.name("left or right"), name);
    }
    if (cursor.at(Domain.NAME) && cursor.peek(1).is("(")) {
      cursor.next();
      cursor.next();
      Sort sort = polymorphicSort(cursor, scope);
      cursor.expect(")");
      cursor.expect(".");
      return labelled(
          Parser.guarded(name.place(), () -> Domain.of(sort)), cursor.name("a label"), name);
    }
    Optional<Predicate> general = scope.predicate(name.text()).filter(scope::isPolymorphic);
    if (general.isPresent() && cursor.peek(1).is("(")) {
      cursor.next();
      Instantiation types = types(cursor, scope, general.get().typeArguments());
      cursor.expect(".");
      return new NamedClause(
          general.get(), labelled(general.get(), cursor.name("a label"), name).clause(), types);
    }
    if (!name.isName() || name.lastPart() == 0) {
      throw cursor.expected(
          "a clause, written Predicate.label"
              + scope.names(Scope.Kind.PREDICATE).stream()
                  .filter(
                      owner ->
                          scope.predicate(owner).stream()
                              .flatMap(p -> p.clauses().stream())
                              .anyMatch(clause -> clause.label().equals(name.text())))
                  .findFirst()
                  .map(owner -> " as in " + Spelling.name(owner + "." + name.text()))
                  .orElse(""));
    }
    cursor.next();
    String owner = name.text().substring(0, name.lastPart() - 1);
    Predicate predicate =
        scope
            .predicate(owner)
            .orElseThrow(
                () ->
                    owner.equals(Domain.NAME)
                        ? name.error("give the sort, as in Domain(Int).succ")
                        : scope.unknown(name.place(), owner, Scope.Kind.PREDICATE));
    return labelled(predicate, name.text().substring(name.lastPart()), name);
  }

  /** {@code (Int, Bool)}, a type for each of these variables; none if no parenthesis is next. */
  public static Instantiation types(CommandReader in, Scope scope, List<Sort> variables) {
    Token start = in.peek();
    if (variables.isEmpty() || !start.is("(")) {
      return Instantiation.NONE;
    }
    List<Sort> sorts = new Parser(in).parenthesised(() -> polymorphicSort(in, scope));
    if (sorts.size() != variables.size()) {
      ScopedSpelling names = new ScopedSpelling(scope, false);
      throw start.error(
          "give one type for each type variable: "
              + variables.stream().map(names::sort).collect(Collectors.joining(", ")));
    }
    return Instantiation.of(variables, sorts);
  }

  private static NamedClause labelled(Predicate predicate, String label, Token where) {
    for (Clause clause : predicate.clauses()) {
      if (clause.label().equals(label)) {
        return new NamedClause(predicate, clause, Instantiation.NONE);
      }
    }
    String labels =
        predicate.clauses().stream()
            .map(c -> Spelling.part(c.label(), false))
            .collect(Collectors.joining(", "));
    throw where.error(
        Spelling.name(predicate.name())
            + " has no clause "
            + Spelling.part(label, false)
            + "; it has "
            + (labels.isEmpty() ? "none" : labels));
  }

  /**
   * The longest term that starts here, over these variables (a goal's) and no others. It has the
   * expected sort, if one is given.
   */
  public static Term term(
      CommandReader in, Scope scope, Map<String, Var> variables, @Nullable Sort expected) {
    return term(in, scope, variables, expected, GoalCalls.NONE);
  }

  /** The same, for a term that may hold calls. */
  public static Term term(
      CommandReader in,
      Scope scope,
      Map<String, Var> variables,
      @Nullable Sort expected,
      GoalCalls calls) {
    return Parser.guarded(
        in.place(),
        () ->
            new Elaborator(scope, variables)
                .allowingCalls(calls)
                .term(new Parser(in).term(), expected));
  }

  /** Atoms and formulas, perhaps under {@code exists}, over these variables and no others. */
  public static Head head(CommandReader in, Scope scope, Map<String, Var> variables) {
    return head(in, scope, variables, GoalCalls.NONE);
  }

  /** The same, for a conclusion that may hold calls. */
  public static Head head(
      CommandReader in, Scope scope, Map<String, Var> variables, GoalCalls calls) {
    return Parser.guarded(in.place(), () -> new ClaimReader(scope, variables, calls).head(in));
  }

  /** A sort, such as {@code List(Int)}. */
  public static Sort sort(CommandReader in, Scope scope) {
    return Parser.guarded(in.place(), () -> new SortReader(scope).sort(new Parser(in).sort()));
  }

  /** A sort that may hold type variables, such as {@code List(a)}. */
  public static Sort polymorphicSort(CommandReader in, Scope scope) {
    return Parser.guarded(
        in.place(), () -> SortReader.polymorphic(scope).sort(new Parser(in).sort()));
  }

  /** The name that {@code as} gives to an atom. */
  public static String atomName(Token name, Scope scope) {
    String text = name.text();
    if (text.matches("a\\d+") || text.equals(Domain.NAME) || scope.predicate(text).isPresent()) {
      throw name.error(
          "choose another name: a1, a2, ... and the names of predicates pick atoms already");
    }
    return text;
  }

  /** A predicate, by name. */
  public static Predicate predicate(CommandReader in, Scope scope) {
    if (!in.peek().isName()) {
      throw in.expected("a predicate");
    }
    Token name = in.next();
    return scope
        .predicate(name.text())
        .orElseThrow(() -> scope.unknown(name.place(), name.text(), Scope.Kind.PREDICATE));
  }

  /** An atom over these variables with {@code _} for any term, or a predicate's name alone. */
  public static AtomPattern pattern(CommandReader in, Scope scope, Map<String, Var> variables) {
    return Parser.guarded(
        in.place(), () -> new AtomPattern(scope, variables, new Parser(in).atom()));
  }
}
