package org.inkhorn.frontend.ocaml.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.ocaml.execute.FunctionInstance;
import org.inkhorn.frontend.ocaml.execute.PathEnd;
import org.inkhorn.frontend.ocaml.execute.Trail;
import org.inkhorn.frontend.ocaml.execute.ValueEncoding;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Turns paths into tidy clauses and claims, and keeps the trace of each clause. */
final class Clauses {
  record Traced(Claim claim, ClauseTrace trace) {}

  private final ValueEncoding encoding;
  private final Tidier tidier;
  private final Map<Clause, ClauseTrace> traces = new HashMap<>();
  private final List<Predicate> defined = new ArrayList<>();

  Clauses(ValueEncoding encoding, Set<String> reserved) {
    this.encoding = encoding;
    this.tidier = new Tidier(reserved).keepingOrderOfEvaluation();
  }

  Map<Clause, ClauseTrace> traces() {
    return traces;
  }

  List<Predicate> predicates() {
    return defined;
  }

  private List<Atom> body(Trail trail, ClauseTrace trace) {
    return trace.riding(trail.atoms()).stream().map(atom -> atom.map(encoding::named)).toList();
  }

  void define(Predicate predicate, List<FunctionInstance.Rule> rules) {
    List<String> labels = PathLabel.of(rules, encoding);
    List<Clause> clauses = new ArrayList<>();
    List<ClauseTrace> kept = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      FunctionInstance.Rule rule = rules.get(i);
      ClauseTrace trace = ClauseTrace.of(rule.trail(), rule.thrown(), List.of(), encoding);
      Atom head = rule.head().map(encoding::named);
      Term constraint = encoding.named(rule.trail().constraint());
      Clause raw = new Clause(labels.get(i), head, body(rule.trail(), trace), constraint);
      Clause tidy = tidier.tidy(raw).orElse(null);
      if (tidy != null) {
        List<Atom> body = ClauseTrace.alone(tidy.body());
        clauses.add(new Clause(tidy.label(), tidy.head(), body, tidy.constraint()));
        kept.add(trace.from(tidy.body()));
      }
    }
    predicate.define(Labels.distinct(clauses));
    for (int i = 0; i < kept.size(); i++) {
      traces.put(predicate.clauses().get(i), kept.get(i));
    }
    defined.add(predicate);
  }

  /** That the path is never taken; nothing if that is plain. */
  Optional<Traced> claim(PathEnd.Thrown thrown, List<Term> arguments) {
    ClauseTrace trace = ClauseTrace.of(thrown.trail(), thrown, arguments, encoding);
    Term constraint = encoding.named(thrown.trail().constraint());
    Claim tidy = tidier.tidy(new Claim("", body(thrown.trail(), trace), constraint, Head.BOTTOM));
    return tidy.constraint().equals(Terms.FALSE)
        ? Optional.empty()
        : Optional.of(
            new Traced(
                new Claim("", ClauseTrace.alone(tidy.atoms()), tidy.constraint(), Head.BOTTOM),
                trace.from(tidy.atoms())));
  }
}
