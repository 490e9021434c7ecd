package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.frontend.smtlib.axioms.AxiomCases;
import org.inkhorn.frontend.smtlib.axioms.CaseTree;
import org.inkhorn.frontend.smtlib.axioms.DefiningCase;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.collections.Graphs;

/**
 * Turns axioms into definitions of the declared functions that they describe.
 *
 * <p>The cases that are taken for a function agree where they overlap, and its recursion is seen to
 * end. Where no case fits, its value is that of a new uninterpreted function. So every model of
 * those axioms is a model of the definition, with the function itself for the new one; and whatever
 * the new one is, the definition gives a total function that meets those axioms. Every other axiom
 * is left as it is.
 */
final class AxiomaticDefinitions {
  /** One conjunct of an axiom, with the cases that it is read as: none, if it defines nothing. */
  private record Conjunct(SExpr axiom, boolean general, List<DefiningCase> cases) {
    boolean agreesWith(Conjunct other) {
      return cases.stream().allMatch(one -> other.cases.stream().allMatch(one::agreesWith));
    }

    boolean takesApart() {
      return cases.stream().anyMatch(DefiningCase::takesApart);
    }
  }

  private final TipProgram program;
  private final TipTerms terms;
  private final AxiomCases reader;
  private final List<Conjunct> conjuncts = new ArrayList<>();
  private final Map<Symbol, List<Conjunct>> taken = new LinkedHashMap<>();

  AxiomaticDefinitions(TipProgram program, TipTerms terms) {
    this.program = program;
    this.terms = terms;
    reader = new AxiomCases(terms::isOnlyDeclared, terms::fresh);
  }

  /** Whether all of the formula could be cases of functions. */
  boolean mayDefine(Term formula) {
    return AxiomCases.conjuncts(formula).stream().noneMatch(c -> reader.readings(c).isEmpty());
  }

  /** The program has all the functions that the formula needs. */
  void offer(SExpr axiom, Term formula) {
    for (Term conjunct : AxiomCases.conjuncts(formula)) {
      conjuncts.add(
          new Conjunct(
              axiom,
              !Terms.variables(conjunct).isEmpty(),
              reader.readings(conjunct).stream()
                  .filter(this::mayEnd)
                  .findFirst()
                  .orElse(List.of())));
    }
  }

  /** Adds the definitions to the program. False if no quantified axiom gives one. */
  boolean define() {
    Map<Symbol, List<Conjunct>> candidates = new LinkedHashMap<>();
    for (Conjunct conjunct : conjuncts) {
      if (!conjunct.cases().isEmpty()) {
        candidates
            .computeIfAbsent(conjunct.cases().get(0).function(), unused -> new ArrayList<>())
            .add(conjunct);
      }
    }
    candidates.forEach(this::choose);
    TipProgram trial = program.copy();
    taken.values().forEach(chosen -> add(cases(chosen), trial));
    taken.keySet().removeAll(doubtful(trial));
    taken.values().forEach(chosen -> add(cases(chosen), program));
    SmallFunctions.inline(program, terms);
    return taken.values().stream().flatMap(List::stream).anyMatch(Conjunct::general);
  }

  /** The axioms that say no more than the definitions do. */
  Set<SExpr> absorbed() {
    Set<Conjunct> used = taken.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    Set<SExpr> axioms = new HashSet<>();
    used.forEach(conjunct -> axioms.add(conjunct.axiom()));
    conjuncts.stream().filter(c -> !used.contains(c)).forEach(c -> axioms.remove(c.axiom()));
    return axioms;
  }

  /**
   * Lemmas may stand among the equations, and look like them. So each equation in turn starts a set
   * that agrees, and the first set that leaves nothing out is the definition. Failing that, the
   * first set is, if it takes data apart or recurs: a mere condition is of more use as an axiom.
   */
  private void choose(Symbol function, List<Conjunct> candidates) {
    List<Conjunct> ranked = new ArrayList<>(candidates);
    ranked.sort(
        Comparator.comparing((Conjunct c) -> !c.general()).thenComparing(c -> !c.takesApart()));
    for (Conjunct start : ranked) {
      List<Conjunct> chosen = agreeing(start, ranked, candidates);
      if (add(cases(chosen), new TipProgram()).isComplete()) {
        taken.put(function, chosen);
        return;
      }
    }
    List<Conjunct> chosen = agreeing(ranked.get(0), ranked, candidates);
    if (ranked.get(0).general()
        && cases(chosen).stream().anyMatch(c -> c.takesApart() || c.isRecursive())) {
      taken.put(function, chosen);
    }
  }

  private static List<Conjunct> agreeing(
      Conjunct start, List<Conjunct> ranked, List<Conjunct> written) {
    List<Conjunct> chosen = new ArrayList<>(List.of(start));
    for (Conjunct next : ranked) {
      if (!chosen.contains(next) && chosen.stream().allMatch(next::agreesWith)) {
        chosen.add(next);
      }
    }
    return written.stream().filter(chosen::contains).toList();
  }

  private static List<DefiningCase> cases(List<Conjunct> chosen) {
    return chosen.stream().flatMap(conjunct -> conjunct.cases().stream()).toList();
  }

  private CaseTree add(List<DefiningCase> cases, TipProgram target) {
    Symbol.Uninterpreted function = cases.get(0).function();
    Symbol open =
        target.declare(
            TipProgram.name(function) + "_unspecified", "", function.parameters(), function.sort());
    CaseTree tree = new CaseTree(cases, terms::fresh, arguments -> new App(open, arguments));
    target.unspecified.add(open);
    target.byEquations.add(function);
    target.definitions.put(
        function,
        new TipProgram.Definition(tree.parameters(), tree.body(), terms.declaration(function)));
    return tree;
  }

  /** Whether these cases agree, and would end if they were all that is known of their function. */
  private boolean mayEnd(List<DefiningCase> cases) {
    if (cases.stream().noneMatch(DefiningCase::isRecursive)) {
      return true;
    }
    TipProgram trial = program.copy();
    add(cases, trial);
    return (cases.size() == 1 || cases.get(0).agreesWith(cases.get(1)))
        && !doubtful(trial).contains(cases.get(0).function());
  }

  /** The functions whose own recursion is not seen to end. */
  private Set<Symbol> doubtful(TipProgram trial) {
    Relations relations = new Relations(trial, new Signature(Theory.EMPTY, ""));
    List<Predicate> all = relations.define(terms);
    Set<Predicate> doubtful = new HashSet<>(SizeChange.doubtful(all));
    Graphs.components(all, Predicate::callees).stream()
        .filter(group -> group.size() == 1 && !Collections.disjoint(group, doubtful))
        .filter(group -> IntegerDescent.ends(group.get(0)) || FieldDescent.ends(group.get(0)))
        .forEach(group -> doubtful.remove(group.get(0)));
    return trial.definitions.keySet().stream()
        .filter(f -> relations.isCall(f) && doubtful.contains(relations.predicate(f)))
        .collect(Collectors.toSet());
  }
}
