package org.inkhorn.frontend.ocaml.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.frontend.ocaml.execute.FailurePoint;
import org.inkhorn.frontend.ocaml.execute.PassFacts;
import org.inkhorn.frontend.ocaml.execute.PathEnd;
import org.inkhorn.frontend.ocaml.execute.Trail;
import org.inkhorn.frontend.ocaml.execute.Value;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;

/** Tells a counterexample as a run of the program. */
final class OcamlRunExplanation {
  private static final int MAX_DRAWS = 50;

  private final Map<Clause, ClauseTrace> traces;
  private final ValueText text;
  private final List<String> draws = new ArrayList<>();
  private Place place = Prelude.NOWHERE;
  private String failure = "fails";

  OcamlRunExplanation(Map<Clause, ClauseTrace> traces, PassFacts facts) {
    this.traces = traces;
    this.text = new ValueText(facts);
  }

  Optional<String> of(EntryPoint entry, ClauseTrace trace, Refutation refutation) {
    Iterator<Term> terms = values(trace, refutation.values());
    StringBuilder run = new StringBuilder(entry.isMain() ? "main" : "the top level");
    entry.arguments().forEach(argument -> run.append(' ').append(argument(argument, terms)));
    follow(trace, terms, refutation.derivations(), true);
    run.append(' ').append(failure).append(" at ").append(place.brief());
    if (!draws.isEmpty()) {
      run.append(", when ")
          .append(draws.stream().limit(MAX_DRAWS).collect(Collectors.joining(", then ")))
          .append(draws.size() > MAX_DRAWS ? ", and so on" : "");
    }
    return Optional.of(run.toString());
  }

  private String argument(Value value, Iterator<Term> terms) {
    return value instanceof Value.Built tuple
        ? "("
            + tuple.fields().stream()
                .map(field -> argument(field, terms))
                .collect(Collectors.joining(", "))
            + ")"
        : text.argument(terms.next(), value.type());
  }

  /** A variable that only the trace mentions may have any value. */
  private static Iterator<Term> values(ClauseTrace trace, Map<Var, Term> known) {
    Map<Var, Term> values = new HashMap<>(known);
    Terms.variables(trace.terms())
        .forEach(variable -> values.computeIfAbsent(variable, v -> Values.any(v.sort())));
    return trace.terms().stream()
        .map(
            term ->
                Objects.requireNonNullElse(
                    Evaluator.evaluate(term, values), Values.any(term.sort())))
        .iterator();
  }

  /** {@code failing}: whether this is the path by which the final failure leaves. */
  private void follow(
      ClauseTrace trace,
      Iterator<Term> terms,
      List<Refutation.Derivation> premises,
      boolean failing) {
    PathEnd.Thrown thrown = trace.thrown();
    if (thrown != null) {
      String how =
          thrown.site() == null
              ? "raises " + text.of(terms.next(), TypeDefinition.EXN.of())
              : thrown.site().kind() == FailurePoint.Kind.ASSERTION
                  ? "fails the assertion"
                  : "raises " + thrown.exception().constructor().name();
      if (failing) {
        failure = how;
        place = Prelude.visible(thrown.place(), place);
      }
    }
    for (Trail.Event event : trace.events()) {
      if (event instanceof Trail.Drawn drawn) {
        draws.add(drawn.name() + " gives " + text.of(terms.next(), drawn.type()));
        continue;
      }
      Atom written = ((Trail.Call) event).atom();
      Atom call = written.map(unused -> terms.next());
      boolean leadsToFailure = failing && thrown != null && written.equals(thrown.via());
      // Derivations share subtrees, so the draws can be far too many to visit.
      if (leadsToFailure || draws.size() <= MAX_DRAWS) {
        Refutation.Derivation premise =
            premises.stream().filter(p -> derives(p, call)).findFirst().orElse(null);
        ClauseTrace inner = premise == null ? null : traces.get(premise.clause());
        if (premise != null && inner != null) {
          follow(inner, values(inner, premise.values()), premise.premises(), leadsToFailure);
        }
      }
    }
  }

  private static boolean derives(Refutation.Derivation derivation, Atom call) {
    return derivation.atom().equals(call)
        || (derivation.atom().predicate().equals(call.predicate())
            && Terms.TRUE.equals(
                Evaluator.evaluate(
                    Terms.allEqual(derivation.atom().arguments(), call.arguments()), Map.of())));
  }
}
