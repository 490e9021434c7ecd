package org.inkhorn.search.failure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Proves a goal that concludes ⊥ by Unfold and Valid alone. The proof is a finitely failed SLD tree
 * (Clark). Where one atom fails by itself the others are left alone, which keeps the tree small.
 */
public final class FiniteFailure {
  /** Proves a claim by other means, with lemmas that avoid the taken names. */
  public interface LemmaProver {
    Finding.@Nullable Proved prove(Claim claim, Set<String> taken);
  }

  private static final int MOST_UNFOLDINGS = 300;
  private static final int DEEPEST = 80;
  private static final int TABLING_FUEL = 20_000;

  private final Job job;
  private final Oracle oracle;
  private final Tabling tabling;
  private final @Nullable LemmaProver prover;
  private final List<Finding.Lemma> lemmas = new ArrayList<>();
  private final Map<Atom, Optional<String>> denials = new HashMap<>();
  private int unfoldings;

  private FiniteFailure(Job job, @Nullable LemmaProver prover) {
    this.job = job;
    this.prover = prover;
    oracle = new Oracle(job.budget());
    tabling = new Tabling(TABLING_FUEL, job.budget()::check);
  }

  /** Null if the tree for the task's goal has a success, a loop, or too many nodes. */
  public static @Nullable Finding prove(Job job) {
    return new FiniteFailure(job, null).run();
  }

  /** The same, but a lemma denies each ground atom of a recursive predicate. */
  public static @Nullable Finding prove(Job job, LemmaProver prover) {
    return new FiniteFailure(job, prover).run();
  }

  private @Nullable Finding run() {
    Plan plan = close(new Branch(job, job.task().goal(), List.of()), List.of());
    return plan == null ? null : new Finding.Proved(lemmas, plan.steps(), "finite failure");
  }

  private @Nullable Plan close(Branch branch, List<Atom> above) {
    job.budget().check();
    if (branch.isClosed()
        || (!branch.knowledge().conditions().isEmpty() && oracle.excludes(branch, Terms.TRUE))) {
      return Plan.VALID;
    }
    BranchAtom chosen = choose(branch, above);
    if (chosen == null || above.size() > DEEPEST || ++unfoldings > MOST_UNFOLDINGS) {
      return null;
    }
    if (isGround(chosen)
        && fits(chosen) > 0
        && prover != null
        && job.isRecursive(chosen.predicate())) {
      Optional<String> lemma = denial(chosen.atom(), prover);
      if (lemma.isPresent()) {
        return Plan.of(new Step.Apply(lemma.get(), List.of(chosen.name()), Map.of()), Plan.VALID);
      }
      branch.mark(chosen.name(), BranchAtom.Status.SPENT);
      return close(branch, above);
    }
    List<Atom> path = Stream.concat(above.stream(), Stream.of(chosen.atom())).toList();
    return branch.proveCases(new Step.Unfold(chosen.name()), each -> close(each, path));
  }

  /** The name of a lemma that the ground atom does not hold. */
  private Optional<String> denial(Atom atom, LemmaProver lemmaProver) {
    return denials.computeIfAbsent(
        atom,
        unused -> {
          if (tabling.onlyAnswer(atom).isPresent()) {
            return Optional.empty();
          }
          Claim claim =
              new Claim(
                  job.library().name(List.of(atom.predicate()), "fails"),
                  List.of(atom),
                  Terms.TRUE,
                  Head.BOTTOM);
          Set<String> taken = new HashSet<>();
          lemmas.forEach(lemma -> lemma.claims().forEach(each -> taken.add(each.name())));
          Finding.Proved proved = lemmaProver.prove(claim, taken);
          if (proved == null) {
            return Optional.empty();
          }
          lemmas.addAll(proved.lemmas());
          lemmas.add(new Finding.Lemma(List.of(claim), proved.steps()));
          return Optional.of(claim.name());
        });
  }

  /** An atom that repeats one above it would only lead round the same loop again. */
  private @Nullable BranchAtom choose(Branch branch, List<Atom> above) {
    List<BranchAtom> open =
        branch.nodes().stream()
            .filter(node -> node.isLive() && !above.contains(node.atom()))
            .sorted(
                Comparator.comparing((BranchAtom node) -> fits(node) > 0)
                    .thenComparing(FiniteFailure::isGround)
                    .thenComparing(BranchAtom::distance)
                    .thenComparing(FiniteFailure::fits))
            .toList();
    for (BranchAtom node : open) {
      if (open.size() > 1 && (fits(node) == 0 || tabling.fails(node.atom()))) {
        open.stream()
            .filter(other -> !other.equals(node))
            .forEach(other -> branch.mark(other.name(), BranchAtom.Status.SPENT));
        return node;
      }
    }
    return open.isEmpty() ? null : open.get(0);
  }

  private static int fits(BranchAtom node) {
    return ClauseFit.all(node.atom()).size();
  }

  /** Unless it fails, such an atom says nothing about the others. */
  private static boolean isGround(BranchAtom node) {
    return Terms.variables(node.atom().arguments()).isEmpty();
  }
}
