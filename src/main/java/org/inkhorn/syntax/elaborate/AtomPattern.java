package org.inkhorn.syntax.elaborate;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * An atom in which {@code _} stands for any term, such as {@code Mult(x, y - 1, _)}. A predicate's
 * name alone fits all its atoms.
 */
public final class AtomPattern {
  private final Set<Var> wildcards = new HashSet<>();

  /** Null for {@code Domain}, which is one predicate for each sort. */
  private final @Nullable Predicate predicate;

  /** Empty if any will do. */
  private final List<Term> arguments;

  AtomPattern(Scope scope, Map<String, Var> variables, Expr.Name written) {
    Token name = written.token();
    Optional<Predicate> declared =
        scope
            .predicate(name.text())
            .filter(unused -> !written.qualifier().equals(Spelling.BUILT_IN));
    if (declared.isEmpty() && !name.text().equals(Domain.NAME)) {
      throw scope.unknown(name.place(), name.text(), Scope.Kind.PREDICATE);
    }
    predicate = declared.orElse(null);
    CallAtoms fresh = new CallAtoms();
    variables.keySet().forEach(fresh::avoid);
    Elaborator elaborator = new Elaborator(scope, variables);
    elaborator.allowWildcards(
        sort -> {
          Var wildcard = fresh.fresh("_", sort);
          wildcards.add(wildcard);
          return wildcard;
        });
    if (written.applied()) {
      Supplier<Atom> atom =
          elaborator.atom(
              new Expr.Name(
                  name,
                  declared.isPresent() ? Scope.Kind.PREDICATE.word() : Spelling.BUILT_IN,
                  true,
                  written.arguments(),
                  written.end()));
      elaborator.settle();
      arguments = atom.get().arguments();
    } else {
      arguments = List.of();
    }
  }

  /** Arithmetic without a wildcard may be written in any way that simplifies to the same. */
  public boolean matches(Atom atom) {
    return (predicate == null
            ? Domain.is(atom.predicate())
            : predicate.equals(atom.predicate().general()))
        && (arguments.isEmpty() || fit(arguments, atom.arguments()));
  }

  private boolean fit(List<Term> patterns, List<Term> terms) {
    return patterns.size() == terms.size()
        && IntStream.range(0, terms.size()).allMatch(i -> fits(patterns.get(i), terms.get(i)));
  }

  private boolean fits(Term pattern, Term term) {
    if (pattern instanceof Var variable && wildcards.contains(variable)) {
      return true;
    }
    if (pattern instanceof App left
        && term instanceof App right
        && same(left.symbol(), right.symbol())
        && fit(left.arguments(), right.arguments())) {
      return true;
    }
    return pattern.sort().equals(term.sort())
        && (pattern.equals(term)
            || Simplifier.simplify(Terms.eq(pattern, term)).equals(Terms.TRUE));
  }

  /** A wildcard may leave a constructor's instance open. */
  private static boolean same(Symbol left, Symbol right) {
    return (left instanceof Symbol.Constructor l && right instanceof Symbol.Constructor r)
        ? Scope.Variant.of(l).equals(Scope.Variant.of(r))
        : left.equals(right);
  }
}
