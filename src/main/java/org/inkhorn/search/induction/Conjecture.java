package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * That some atoms and conditions cannot hold together. Equations are solved: atoms may share their
 * results.
 */
public record Conjecture(List<Atom> atoms, List<Term> conditions) {
  public Conjecture {
    atoms = List.copyOf(new LinkedHashSet<>(atoms));
    conditions = List.copyOf(conditions);
  }

  static Conjecture of(Branch branch) {
    return new Conjecture(
        branch.nodes().stream()
            .filter(node -> node.isLive() && !Domain.is(node.predicate()))
            .map(BranchAtom::atom)
            .toList(),
        branch.knowledge().conditions());
  }

  Conjecture map(UnaryOperator<Term> change) {
    return new Conjecture(
        atoms.stream().map(atom -> atom.map(change)).toList(),
        conditions.stream().map(change).toList());
  }

  Conjecture without(Atom atom) {
    return new Conjecture(atoms.stream().filter(each -> !each.equals(atom)).toList(), conditions);
  }

  Conjecture without(Term condition) {
    return new Conjecture(atoms, conditions.stream().filter(c -> !c.equals(condition)).toList());
  }

  int size() {
    return terms().stream().mapToInt(Term::size).sum() + 2 * atoms.size();
  }

  /** The arguments of the atoms, then the conditions. */
  public List<Term> terms() {
    return Stream.concat(Atom.argumentsOf(atoms).stream(), conditions.stream()).toList();
  }

  /** As it stands, to be tried on random values. */
  Claim plain() {
    return new Claim("conjecture", atoms, Terms.and(conditions), Head.BOTTOM);
  }

  /** The same for conjectures that differ only in their names and, mostly, their order. */
  Conjecture key() {
    List<Atom> ordered = new ArrayList<>(atoms);
    ordered.sort(
        Comparator.comparing((Atom atom) -> atom.predicate().name())
            .thenComparing(atom -> atom.arguments().stream().mapToInt(Term::size).sum()));
    Map<Var, Term> names = new HashMap<>();
    Terms.variables(new Conjecture(ordered, conditions).terms())
        .forEach(v -> names.put(v, new Var("v" + names.size(), v.sort())));
    return new Conjecture(
        ordered.stream().map(atom -> atom.substitute(names)).toList(),
        conditions.stream()
            .map(c -> NormalForm.of(c, names))
            .sorted(Comparator.comparing(Term::hashCode))
            .toList());
  }

  /**
   * As a claim in which each result of a function is a variable of its own, after the atoms that
   * give its arguments. Such a claim applies to any atoms with the right arguments, whatever is
   * known of their results.
   */
  Claim claim(String name, ClauseRunner runner) {
    Conjecture whole = withPlainSums(runner);
    Set<String> taken =
        whole.plain().variables().stream().map(Var::name).collect(Collectors.toSet());
    Set<Var> seen = new HashSet<>();
    List<Atom> pure = new ArrayList<>();
    List<Term> equations = new ArrayList<>();
    for (Atom atom : whole.inOrderOfEvaluation(runner)) {
      Mode mode = runner.mode(atom.predicate());
      seen.addAll(Terms.variables(runner.inputs(atom)));
      List<Term> outputs = new ArrayList<>();
      for (Term output : runner.outputs(atom)) {
        Var result =
            output instanceof Var own && seen.add(own)
                ? own
                : new Var(output.sort().equals(Sort.BOOL) ? "b" : "r", output.sort()).fresh(taken);
        taken.add(result.name());
        outputs.add(result);
        equations.add(Simplifier.equation(result, output));
      }
      pure.add(
          mode == null
              ? atom
              : new Atom(atom.predicate(), mode.arguments(mode.inputs(atom), outputs)));
    }
    equations.addAll(whole.conditions);
    // The last condition is printed, negated, as the conclusion, and a denial reads best there.
    equations.sort(
        Comparator.comparing(
            condition -> Terms.is(condition, Op.NOT) || Terms.is(condition, Op.OR)));
    return new Claim(name, pure, Terms.and(equations), Head.BOTTOM);
  }

  /**
   * Where a result is {@code n - 1}, and no other result is {@code n}, shifts {@code n} so that it
   * is.
   */
  private Conjecture withPlainSums(ClauseRunner runner) {
    Conjecture current = this;
    Set<Term> results = new HashSet<>();
    atoms.forEach(atom -> results.addAll(runner.outputs(atom)));
    for (int i = 0; i < current.atoms.size(); i++) {
      Atom atom = current.atoms.get(i);
      Mode mode = runner.mode(atom.predicate());
      Term output = mode == null ? Terms.TRUE : mode.outputs(atom).get(0);
      if (mode == null || !output.sort().isNumeric() || output instanceof Var) {
        continue;
      }
      Var placeholder = new Var("|", output.sort());
      for (Var variable : Terms.variables(output)) {
        Term value =
            results.contains(variable) || Terms.variables(mode.inputs(atom)).contains(variable)
                ? null
                : Linear.difference(output, placeholder).solveFor(variable);
        if (value != null && !NormalForm.mentions(value, variable)) {
          Map<Var, Term> shift =
              Map.of(variable, NormalForm.of(value, Map.of(placeholder, variable)));
          current = current.map(term -> NormalForm.of(term, shift));
          results.add(variable);
          break;
        }
      }
    }
    return current;
  }

  List<Atom> inOrderOfEvaluation(ClauseRunner runner) {
    List<Atom> waiting = new ArrayList<>(atoms);
    List<Atom> ordered = new ArrayList<>();
    Set<Term> available = new HashSet<>();
    while (!waiting.isEmpty()) {
      Set<Term> pending = new HashSet<>();
      waiting.forEach(atom -> pending.addAll(runner.outputs(atom)));
      pending.removeAll(available);
      Atom next =
          waiting.stream()
              .filter(atom -> Collections.disjoint(Terms.variables(runner.inputs(atom)), pending))
              .findFirst()
              .orElse(waiting.get(0));
      waiting.remove(next);
      ordered.add(next);
      available.addAll(Terms.variables(next.arguments()));
    }
    return ordered;
  }
}
