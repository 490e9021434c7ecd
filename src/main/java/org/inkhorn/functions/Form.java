package org.inkhorn.functions;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * The constructs that a program has and the logic lacks. Each is held in a term as the application
 * of a symbol that no file can spell, and a binder holds its variables as ordinary arguments.
 */
public enum Form {
  /** Variable, value, body. */
  LET,
  /** The matched term, then patterns and bodies by turns. */
  MATCH,
  /** Parameter, body. */
  LAMBDA,
  /** Like {@code ite}, but each branch is a path of its own. */
  BRANCH,
  /** A path that gives no clause. Its one part is there for the sort. */
  NO_VALUE;

  private final String symbolName = "|" + name();

  @SuppressWarnings("ReferenceEquality") // A file may declare a function with an equal name.
  public boolean isAt(Term term) {
    return term instanceof App app && app.symbol().name() == symbolName;
  }

  public static boolean isAnyAt(Term term) {
    // A function with the empty name starts with the bar too.
    return term instanceof App app
        && app.symbol().name().startsWith("|")
        && Stream.of(values()).anyMatch(form -> form.isAt(app));
  }

  public Term of(Term... parts) {
    return of(List.of(parts));
  }

  public Term of(List<Term> parts) {
    Sort last = parts.get(parts.size() - 1).sort();
    Sort sort = this == LAMBDA ? new Sort.Array(parts.get(0).sort(), last) : last;
    return new App(
        new Symbol.Uninterpreted(symbolName, parts.stream().map(Term::sort).toList(), sort), parts);
  }

  /** The same form with other parts, perhaps of other sorts. */
  public static Term rebuild(App form, List<Term> parts) {
    return valueOf(form.symbol().name().substring(1)).of(parts);
  }

  /** Whether this argument of the term is a pattern or a bound variable. */
  public static boolean binds(App app, int index) {
    return MATCH.isAt(app) ? index % 2 == 1 : index == 0 && (LET.isAt(app) || LAMBDA.isAt(app));
  }

  public static List<Var> freeVariables(Term term) {
    Set<Var> free = new LinkedHashSet<>();
    collectFree(term, new HashSet<>(), free);
    return List.copyOf(free);
  }

  private static void collectFree(Term term, Set<Var> bound, Set<Var> free) {
    if (term instanceof Var variable && !bound.contains(variable)) {
      free.add(variable);
    } else if (term instanceof Term.Quantified quantified) {
      // Unlike the other binders, a quantifier may hide a variable that is used after it.
      Set<Var> inside = new HashSet<>(bound);
      inside.addAll(quantified.variables());
      collectFree(quantified.body(), inside, free);
    } else if (term instanceof App app) {
      for (int i = 0; i < app.arguments().size(); i++) {
        if (binds(app, i)) {
          Terms.collectVariables(app.argument(i), bound);
        } else {
          collectFree(app.argument(i), bound, free);
        }
      }
    }
  }
}
