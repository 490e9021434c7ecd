package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Decides where a function's body splits into paths: at each {@code match}, at a final {@code ite},
 * and wherever a call is made only under a condition. A part whose paths would multiply with too
 * many others becomes a function of its own.
 */
public final class Branching {
  private static final int MAX_PATHS = 80;

  private record Shaped(Term term, long paths, boolean calls) {
    boolean isPlain() {
      return paths == 1 && !calls;
    }
  }

  private final Callees callees;
  private final UnaryOperator<Term> lift;
  private final Set<Term> matched = new HashSet<>();

  public Branching(Callees callees, UnaryOperator<Term> lift) {
    this.callees = callees;
    this.lift = lift;
  }

  public Term of(Term body) {
    return shape(body, true).term();
  }

  private Shaped shape(Term written, boolean last) {
    Term term = written instanceof App call ? callees.unfolded(call) : written;
    if (!(term instanceof App app)) {
      return new Shaped(term, 1, false);
    }
    boolean choice = Terms.is(app, Op.ITE) || Form.BRANCH.isAt(app);
    boolean first =
        Form.MATCH.isAt(app) && app.argument(0) instanceof Var && matched.add(app.argument(0));
    List<Shaped> parts = new ArrayList<>();
    for (Term argument : app.arguments()) {
      boolean result =
          (choice || Form.MATCH.isAt(app))
              ? !parts.isEmpty()
              : (Form.LET.isAt(app) && parts.size() == 2);
      parts.add(shape(argument, last && result));
    }
    if (Form.MATCH.isAt(app)) {
      return !first && matched.contains(app.argument(0)) ? repeatedMatch(parts) : firstMatch(parts);
    }
    boolean guarded = !parts.stream().skip(1).allMatch(Shaped::isPlain);
    if (choice && (last || guarded || Form.BRANCH.isAt(app) || parts.get(0).calls())) {
      return branch(parts.get(0), parts.get(1), parts.get(2));
    }
    if (guarded
        && (app.symbol() == Op.AND || app.symbol() == Op.OR || app.symbol() == Op.IMPLIES)) {
      Shaped decided = new Shaped(Terms.truth(app.symbol() != Op.AND), 1, false);
      Shaped rest = parts.get(parts.size() - 1);
      for (int i = parts.size() - 2; i >= 0; i--) {
        rest =
            app.symbol() == Op.OR
                ? branch(parts.get(i), decided, rest)
                : branch(parts.get(i), rest, decided);
      }
      return rest;
    }
    long paths = 1;
    for (int i = parts.size() - 1; i >= 0; i--) {
      parts.set(i, times(parts.get(i), paths));
      paths *= parts.get(i).paths();
    }
    return new Shaped(
        new App(app.symbol(), terms(parts)),
        paths,
        callees.isCall(app.symbol()) || parts.stream().anyMatch(Shaped::calls));
  }

  private Shaped branch(Shaped condition, Shaped then, Shaped otherwise) {
    return choose(
        Form.BRANCH,
        new ArrayList<>(List.of(condition, then, otherwise)),
        then.paths() + otherwise.paths());
  }

  /** An enclosing match has settled the case. */
  private Shaped repeatedMatch(List<Shaped> parts) {
    return choose(Form.MATCH, parts, parts.stream().mapToLong(Shaped::paths).max().orElseThrow());
  }

  private Shaped firstMatch(List<Shaped> parts) {
    matched.remove(parts.get(0).term());
    int constructors = ((Sort.Data) parts.get(0).term().sort()).constructors().size();
    long paths = 0;
    for (int i = 1; i < parts.size(); i += 2) {
      int copies = parts.get(i).term() instanceof Var ? constructors - i / 2 : 1;
      parts.set(i + 1, times(parts.get(i + 1), copies));
      paths += copies * parts.get(i + 1).paths();
    }
    return choose(Form.MATCH, parts, paths);
  }

  private Shaped choose(Form form, List<Shaped> parts, long onward) {
    parts.set(0, times(parts.get(0), onward));
    return new Shaped(
        form.of(terms(parts)),
        parts.get(0).paths() * onward,
        form == Form.MATCH || parts.stream().anyMatch(Shaped::calls));
  }

  /** The part, in a form whose paths may each go on in so many ways. */
  private Shaped times(Shaped part, long ways) {
    return part.paths() > 1 && ways > 1 && part.paths() * ways > MAX_PATHS
        ? new Shaped(lift.apply(part.term()), 1, true)
        : part;
  }

  private static List<Term> terms(List<Shaped> parts) {
    return parts.stream().map(Shaped::term).toList();
  }
}
