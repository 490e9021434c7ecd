package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Turns paths into tidy clauses and claims, and keeps the trace of each clause. */
final class Clauses {
  record Traced(Claim claim, Trace trace) {}

  private final Encoding encoding;
  private final Tidier tidier;
  private final Map<Clause, Trace> traces = new HashMap<>();
  private final List<Predicate> defined = new ArrayList<>();

  Clauses(Encoding encoding, Set<String> reserved) {
    this.encoding = encoding;
    this.tidier = new Tidier(reserved).keepingOrderOfEvaluation();
  }

  Map<Clause, Trace> traces() {
    return traces;
  }

  List<Predicate> predicates() {
    return defined;
  }

  private List<Atom> body(Trail trail, Trace trace) {
    return trace.riding(trail.atoms()).stream().map(atom -> atom.map(encoding::named)).toList();
  }

  void define(Predicate predicate, List<Instance.Rule> rules) {
    List<String> labels = PathLabel.of(rules, encoding);
    List<Clause> clauses = new ArrayList<>();
    List<Trace> kept = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Instance.Rule rule = rules.get(i);
      Trace trace = Trace.of(rule.trail(), rule.thrown(), List.of(), encoding);
      tidier
          .tidy(
              new Clause(
                  labels.get(i),
                  rule.head().map(encoding::named),
                  body(rule.trail(), trace),
                  encoding.named(rule.trail().constraint())))
          .ifPresent(
              tidy -> {
                clauses.add(
                    new Clause(
                        tidy.label(), tidy.head(), Trace.alone(tidy.body()), tidy.constraint()));
                kept.add(trace.from(tidy.body()));
              });
    }
    predicate.define(Labels.distinct(clauses));
    for (int i = 0; i < kept.size(); i++) {
      traces.put(predicate.clauses().get(i), kept.get(i));
    }
    defined.add(predicate);
  }

  /** That the path is never taken; nothing if that is plain. */
  Optional<Traced> claim(Outcome.Thrown thrown, List<Term> arguments) {
    Trace trace = Trace.of(thrown.trail(), thrown, arguments, encoding);
    Claim tidy =
        tidier.tidy(
            new Claim(
                "",
                body(thrown.trail(), trace),
                encoding.named(thrown.trail().constraint()),
                Head.BOTTOM));
    return tidy.constraint().equals(Terms.FALSE)
        ? Optional.empty()
        : Optional.of(
            new Traced(
                new Claim("", Trace.alone(tidy.atoms()), tidy.constraint(), Head.BOTTOM),
                trace.from(tidy.atoms())));
  }
}
