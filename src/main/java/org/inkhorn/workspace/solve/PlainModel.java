package org.inkhorn.workspace.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.horn.PlainReader;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.write.ModelSpelling;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;

/** Z3's model of a plain question: a value for each constant, and a table for each function. */
final class PlainModel {
  private final PlainReader.Assertions assertions;
  private final ModelSpelling spelling;

  /** The solver gives values only for variables, so one stands for each call and argument. */
  private final Map<Term, Var> probes = new LinkedHashMap<>();

  private final Set<App> calls = new LinkedHashSet<>();
  private Map<Var, Term> values = Map.of();

  private PlainModel(PlainReader.Assertions assertions) {
    this.assertions = assertions;
    this.spelling = new ModelSpelling(assertions.written());
  }

  /** Empty if a value cannot be written as a term, or a function is called on a bound variable. */
  static Optional<PlainModel> of(PlainReader.Assertions assertions, Solver solver) {
    PlainModel model = new PlainModel(assertions);
    assertions.formulas().forEach(formula -> Terms.visit(formula, model::probeIfCall));
    if (!Terms.variables(assertions.formulas()).containsAll(Terms.variables(model.calls))) {
      return Optional.empty();
    }
    List<Term> formulas = new ArrayList<>(assertions.formulas());
    model.probes.forEach((term, probe) -> formulas.add(Terms.eq(probe, term)));
    if (solver.check(formulas) != Solver.Answer.SAT) {
      return Optional.empty();
    }
    List<Var> wanted =
        Stream.concat(assertions.constants().stream(), model.probes.values().stream()).toList();
    model.values = solver.values(wanted);
    return model.values.keySet().containsAll(wanted) ? Optional.of(model) : Optional.empty();
  }

  private void probeIfCall(Term term) {
    if (term instanceof App call && call.symbol() instanceof Symbol.Uninterpreted) {
      calls.add(call);
      Stream.concat(Stream.of(term), call.arguments().stream())
          .forEach(part -> probes.putIfAbsent(part, new Var("probe" + probes.size(), part.sort())));
    }
  }

  /** The response to {@code (get-model)}. */
  String smtLib() {
    return Stream.concat(
            assertions.constants().stream()
                .map(c -> spelling.defineFun(c.name(), List.of(), value(c))),
            assertions.functions().stream().map(this::table))
        .map(line -> "  " + line + "\n")
        .collect(Collectors.joining("", "(\n", ")"));
  }

  /** The response to {@code (get-value (NAME...))}. */
  String smtLib(List<SExpr> names) {
    List<String> pairs = new ArrayList<>();
    for (SExpr name : names) {
      Optional<Var> constant =
          assertions.constants().stream()
              .filter(c -> !name.isList() && name.text().equals(assertions.written().get(c.name())))
              .findFirst();
      if (constant.isEmpty()) {
        return SolverAnswer.error("get-value takes only the names of declared constants");
      }
      pairs.add(spelling.valuePair(constant.get().name(), value(constant.get())));
    }
    return "(" + String.join(" ", pairs) + ")";
  }

  private String table(Symbol.Uninterpreted function) {
    List<Var> parameters =
        IntStream.range(0, function.parameters().size())
            .mapToObj(i -> new Var("x!" + i, function.parameters().get(i)))
            .toList();
    Term body = Values.any(function.sort());
    for (App call : calls) {
      if (call.symbol().equals(function)) {
        List<Term> arguments = call.arguments().stream().map(this::probed).toList();
        body = Terms.app(Op.ITE, Terms.allEqual(parameters, arguments), probed(call), body);
      }
    }
    return spelling.defineFun(function.name(), parameters, body);
  }

  private Term probed(Term term) {
    return value(Objects.requireNonNull(probes.get(term)));
  }

  private Term value(Var variable) {
    return Objects.requireNonNull(values.get(variable));
  }
}
