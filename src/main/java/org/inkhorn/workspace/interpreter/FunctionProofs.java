package org.inkhorn.workspace.interpreter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.functions.EquationTranslator.Translated;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.functions.UniquenessProof;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.termination.Descent;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.UnifyingSolver;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;

/** Carries out a {@code def}: has the kernel prove each function unique, and total if it can. */
final class FunctionProofs {
  private final State before;
  private final Provers provers;
  private final Solver solver;
  private final FunctionFacts facts;
  private final Map<Predicate, Translated> functions = new LinkedHashMap<>();
  private final Map<Predicate, Theorem> unique = new HashMap<>();
  private final Map<Predicate, Theorem> total = new HashMap<>();
  private final Map<Predicate, Map<Predicate, FunctionEquations>> groups = new HashMap<>();

  private FunctionProofs(State before, Declaration.Functions declared, Provers provers) {
    this.before = before;
    this.provers = provers;
    solver = new UnifyingSolver(provers.solver(), provers::checkpoint);
    facts = new FunctionFacts(before.lemmas());
    declared.functions().forEach(function -> functions.put(function.function(), function));
  }

  static Transition define(State state, Declaration.Functions declared, Provers provers) {
    FunctionProofs proofs = new FunctionProofs(state, declared, provers);
    List<Result> lemmas = proofs.prove();
    return new Transition(
        state.declaring(declared.scope()).knowing(lemmas).warning(proofs.remarks(declared)),
        new Transition.Declared(
            new Theory(List.of(), List.of(), List.of(), List.copyOf(proofs.functions.keySet()))));
  }

  private List<Result> prove() {
    functions.values().forEach(this::requireFunctions);
    for (List<Predicate> group :
        Graphs.components(
            List.copyOf(functions.keySet()),
            caller -> caller.callees().stream().filter(this::isOwn).toList())) {
      for (Predicate function : group) {
        for (Predicate callee : function.callees()) {
          if (!isOwn(callee)) {
            unique.computeIfAbsent(callee, key -> theorem(facts.unique(key).orElseThrow()));
          }
        }
      }
      List<Theorem> theorems = UniquenessProof.of(group, unique::get, solver);
      for (int i = 0; i < group.size(); i++) {
        unique.put(group.get(i), theorems.get(i));
      }
      for (Predicate function : group) {
        TotalityTheorems.prove(
                function, sources(group), this::existence, solver, provers::checkpoint)
            .ifPresent(theorem -> total.put(function, theorem));
      }
      Map<Predicate, FunctionEquations> members = new HashMap<>();
      sources(group).forEach(member -> members.put(member.function(), member));
      group.forEach(member -> groups.put(member, members));
    }
    List<Result> lemmas = new ArrayList<>();
    functions.forEach(
        (function, translated) -> {
          for (Map<Predicate, Theorem> kind : List.of(unique, total)) {
            Optional.ofNullable(kind.get(function))
                .ifPresent(theorem -> lemmas.add(lemma(theorem, translated)));
          }
        });
    return lemmas;
  }

  private List<FunctionEquations> sources(List<Predicate> group) {
    return group.stream()
        .flatMap(p -> Stream.ofNullable(functions.get(p)))
        .map(Translated::source)
        .toList();
  }

  private List<Diagnostic> remarks(Declaration.Functions declared) {
    try (Descent descent = new Descent(provers.solver())) {
      FunctionRemarks remarks =
          new FunctionRemarks(
              declared, descent, p -> isOwn(p) ? total.containsKey(p) : facts.total(p).isPresent());
      return functions.values().stream()
          .flatMap(f -> remarks.about(f, groups.getOrDefault(f.function(), Map.of())).stream())
          .toList();
    }
  }

  /** A recursion may pass through other instances of the functions that are being defined. */
  private boolean isOwn(Predicate function) {
    return functions.containsKey(function.general());
  }

  private Theorem theorem(FunctionFacts.Lemma lemma) {
    return lemma.instance().theorem(provers.solver());
  }

  private Result lemma(Theorem theorem, Translated about) {
    String name = theorem.claim().name();
    if (before.hasName(name)) {
      throw new InputError(
          about.source().place(), "there is already a statement called " + Spelling.name(name));
    }
    return Result.Established.of(theorem, Result.Origin.DEFINED, List.of());
  }

  private List<Theorem> existence(Predicate function) {
    Theorem own = total.get(function);
    return own != null
        ? List.of(own)
        : isOwn(function)
            ? List.of()
            : facts.existence(function).stream().map(this::theorem).toList();
  }

  /** A relation with several results for one argument would make its caller one too. */
  private void requireFunctions(Translated caller) {
    for (int i = 0; i < caller.clauses().size(); i++) {
      for (Clause clause : caller.clauses().get(i)) {
        for (Predicate callee : clause.body().stream().map(atom -> atom.predicate()).toList()) {
          if (isOwn(callee) || unique.containsKey(callee)) {
            continue;
          }
          Optional<FunctionFacts.Lemma> lemma = facts.unique(callee);
          if (lemma.isEmpty()) {
            String name = Spelling.name(callee.name());
            throw new InputError(
                caller.source().equations().get(i).place(),
                name
                    + " is a relation, and a def calls only functions; define it with def, or first prove that "
                    + name
                    + "(..., r1), "
                    + name
                    + "(..., r2) ==> r1 = r2");
          }
          unique.put(callee, theorem(lemma.get()));
        }
      }
    }
  }
}
