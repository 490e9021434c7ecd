package org.inkhorn.frontend.smtlib;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.horn.HornReader;
import org.inkhorn.frontend.smtlib.read.Attributes;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.frontend.smtlib.tip.TipReader;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;

/** The commands that make up one question of a {@code .smt2} file, and the dialect they are in. */
public record Smt2Question(List<SExpr> commands) {
  /** See {@link org.inkhorn.frontend.Frontend#read}. */
  public Problem read(Theory base, String prefix) {
    return readWithEquations(base, prefix).orElseGet(() -> readAsAxioms(base, prefix));
  }

  /** The problem in which equations define functions, if this is a conjecture that has such. */
  public Optional<Problem> readWithEquations(Theory base, String prefix) {
    boolean likely = isEvidentConjecture() || mayBeConjecture();
    if (!likely && !deniesOfConstants()) {
      return Optional.empty();
    }
    // Horn clauses may deny something of a constant too, but have no use for a defined function.
    return new TipReader(base, prefix, isTip())
        .readWithEquations(commands)
        .filter(
            problem ->
                likely
                    || problem.functions().stream()
                        .anyMatch(f -> !f.sorts().get(f.arity() - 1).equals(Sort.BOOL)));
  }

  /** The problem in which a declared function stays uninterpreted, whatever is asserted of it. */
  public Problem readAsAxioms(Theory base, String prefix) {
    return isEvidentConjecture()
        ? new TipReader(base, prefix, isTip()).read(commands)
        : new HornReader(base, prefix).read(commands);
  }

  /**
   * Whether it states a conjecture rather than Horn clauses. A solver then says {@code unsat} when
   * the goals hold, not {@code sat}.
   */
  public boolean isConjecture() {
    return isEvidentConjecture() || readWithEquations(Theory.EMPTY, "").isPresent();
  }

  /** Whether it denies something, in a way that is unlike the goal of Horn clauses. */
  private boolean mayBeConjecture() {
    if (isEvidentHorn()) {
      return false;
    }
    List<SExpr> denied = assertions().filter(f -> f.startsWith("not")).map(f -> f.get(1)).toList();
    Set<String> declared =
        commands.stream()
            .filter(c -> c.startsWith("declare-fun"))
            .map(c -> c.get(1).text())
            .collect(Collectors.toSet());
    return denied.stream()
            .anyMatch(f -> f.startsWith("forall") && f.words().anyMatch(declared::contains))
        || ((assertions().anyMatch(f -> f.startsWith("exists") || f.startsWith("distinct"))
                || denied.stream().anyMatch(f -> !f.startsWith("exists")))
            && (booleanSymbols().findAny().isEmpty() || !isHorn()));
  }

  /** Whether it negates a formula about declared constants, as a Skolemised conjecture does. */
  private boolean deniesOfConstants() {
    if (isEvidentHorn()) {
      return false;
    }
    Set<String> constants =
        commands.stream()
            .filter(
                c ->
                    c.startsWith("declare-const")
                        || (c.startsWith("declare-fun")
                            && c.get(2).isList()
                            && c.get(2).size() == 0))
            .filter(c -> !c.get(c.size() - 1).is("Bool"))
            .map(c -> c.get(1).text())
            .collect(Collectors.toSet());
    return assertions()
        .filter(f -> f.startsWith("not") && !f.get(1).startsWith("exists"))
        .flatMap(SExpr::words)
        .anyMatch(constants::contains);
  }

  private boolean isEvidentHorn() {
    return has("declare-rel", "declare-var", "rule", "query") || hasHornLogic();
  }

  private boolean isHorn() {
    try {
      new HornReader(Theory.EMPTY, "").read(commands);
      return true;
    } catch (InputError refused) {
      return false;
    }
  }

  private boolean isEvidentConjecture() {
    if (isTip()) {
      return true;
    }
    if (has("declare-rel", "rule", "query") || hasHornLogic()) {
      return false;
    }
    return has("define-fun-rec", "define-funs-rec")
        || (booleanSymbols().findAny().isEmpty()
            && assertions().anyMatch(f -> f.startsWith("not") && f.get(1).startsWith("forall")));
  }

  /**
   * Whether nothing in it is recursive, so that an SMT solver can answer it as it stands. Outside
   * the logic {@code HORN}, a Boolean constant is no predicate, and neither is a Boolean function
   * where nothing is quantified.
   */
  public boolean isPlain() {
    if (isTip()
        || has(
            "define-fun-rec", "define-funs-rec", "declare-rel", "declare-var", "rule", "query")) {
      return false;
    }
    boolean predicates =
        hasHornLogic()
            ? booleanSymbols().findAny().isPresent()
            : booleanSymbols().anyMatch(c -> c.startsWith("declare-fun") && c.get(2).size() > 0)
                && isQuantified();
    return !predicates && !mentions("_size");
  }

  public boolean isQuantified() {
    return mentions("forall", "exists");
  }

  public boolean hasHornLogic() {
    return commands.stream().anyMatch(c -> c.startsWith("set-logic") && c.get(1).is("HORN"));
  }

  /** Solvers take {@code assert-not} too, with no promise that functions terminate. */
  public boolean hasAssertNot() {
    return has("assert-not");
  }

  /**
   * Whether a refuted Horn goal answers the question. Z3 takes a declared variable in an {@code
   * assert} for a constant.
   */
  public boolean isSettledByRefutation() {
    Set<String> variables = new HashSet<>();
    for (SExpr command : commands) {
      if (command.startsWith("declare-var")) {
        variables.add(command.get(1).text());
      } else if (command.startsWith("assert")
          && !variables.isEmpty()
          && command.words().anyMatch(variables::contains)) {
        return false;
      }
    }
    return true;
  }

  /** A solver may be asked about definitions and axioms alone: that is the conjecture "false". */
  public Smt2Question withSomeConjecture() {
    if (isTip()
        || !has("check-sat")
        || !isEvidentConjecture()
        || assertions().anyMatch(f -> !f.startsWith("forall") && !f.startsWith("par"))) {
      return this;
    }
    List<SExpr> more = new ArrayList<>(commands);
    more.addAll(more.size() - 1, SExprReader.commands(new Source("", "(assert true)")));
    return new Smt2Question(more);
  }

  /** For each symbol that Horn clauses declare, from its name in the theory to that in the file. */
  public Map<String, String> writtenNames() {
    HornReader reader = new HornReader(Theory.EMPTY, "");
    reader.read(commands);
    return reader.writtenNames();
  }

  private boolean isTip() {
    return has("prove", "assert-not");
  }

  private Stream<SExpr> booleanSymbols() {
    return commands.stream()
        .filter(c -> c.startsWith("declare-fun") || c.startsWith("declare-const"))
        .filter(c -> c.get(c.size() - 1).is("Bool"));
  }

  private Stream<SExpr> assertions() {
    return commands.stream()
        .filter(c -> c.startsWith("assert"))
        .map(c -> Attributes.strip(c.get(1)));
  }

  private boolean has(String... names) {
    return commands.stream().map(SExpr::head).anyMatch(Set.of(names)::contains);
  }

  private boolean mentions(String... words) {
    return commands.stream().anyMatch(c -> c.words().anyMatch(Set.of(words)::contains));
  }
}
