package org.inkhorn.workspace.state;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * What the proofs in a state rest on, finished or not.
 *
 * @param lemmas the lemmas that they use, directly or not, each after those that it uses
 * @param inductions what the outermost inductions of the finished proofs establish
 * @param unfolded the predicates that some step unfolds
 */
public record ProofDependencies(
    List<Theorem> lemmas, List<Claim> inductions, Set<Predicate> unfolded) {
  /** What a claim says. */
  public enum Kind {
    INVARIANT,
    RELATION,
    DETERMINACY,
    TOTALITY
  }

  public static ProofDependencies of(State state) {
    State finished = state.concludingFinished();
    List<Proof> proofs =
        finished.results(Result.Origin.STATED).stream()
            .flatMap(
                result ->
                    result instanceof Result.Established e
                        ? e.theorem().proof().stream()
                        : Stream.<Proof>empty())
            .distinct()
            .toList();
    Set<Theorem> lemmas = new LinkedHashSet<>();
    Set<Predicate> unfolded = new HashSet<>();
    proofs.forEach(proof -> gather(proof, lemmas, unfolded));
    finished.open().forEach(statement -> gather(statement.attempt().proof(), lemmas, unfolded));
    for (Result result : finished.results()) {
      if (result instanceof Result.Established established) {
        lemmas.addAll(established.assumedForTermination());
      } else if (result instanceof Result.Refuted refuted) {
        refuted.refutation().theorems().stream()
            .flatMap(theorem -> theorem.proof().stream())
            .forEach(proof -> gather(proof, lemmas, unfolded));
      }
    }
    List<Claim> inductions =
        proofs.stream()
            .filter(
                proof ->
                    proof.qed().stream().allMatch(theorem -> theorem.sorries().isEmpty())
                        && lemmas.stream()
                            .noneMatch(lemma -> lemma.proof().equals(Optional.of(proof))))
            .flatMap(ProofDependencies::inductions)
            .distinct()
            .toList();
    return new ProofDependencies(List.copyOf(lemmas), inductions, unfolded);
  }

  /** The theorem, and all that it uses, directly or not. */
  public static Set<Theorem> beneath(Theorem theorem) {
    Set<Theorem> lemmas = new LinkedHashSet<>();
    theorem.proof().ifPresent(proof -> gather(proof, lemmas, new HashSet<>()));
    lemmas.add(theorem);
    return lemmas;
  }

  private static void gather(Proof proof, Set<Theorem> lemmas, Set<Predicate> unfolded) {
    for (Proof.Inference inference : proof.inferences()) {
      if (inference.step() instanceof Step.Unfold unfold) {
        unfolded.add(inference.goal().judgment().atom(unfold.atom()).atom().predicate());
      }
      Theorem lemma = inference.lemma();
      if (lemma != null && !lemmas.contains(lemma)) {
        lemma.proof().ifPresent(beneath -> gather(beneath, lemmas, unfolded));
        lemmas.add(lemma);
      }
    }
  }

  /** An inner hypothesis holds only under the outer ones, so it is left out. */
  private static Stream<Claim> inductions(Proof proof) {
    return proof.inferences().stream()
        .filter(inference -> inference.goal().judgment().hypotheses().isEmpty())
        .flatMap(inference -> inference.subgoals().stream())
        .flatMap(goal -> goal.judgment().hypotheses().stream())
        .map(hypothesis -> hypothesis.claim().named(proof.claims().get(0).name()));
  }

  /** The lemmas, then the inductions. */
  public List<Claim> claims() {
    return Stream.concat(lemmas.stream().map(Theorem::claim), inductions.stream()).toList();
  }

  public static Kind kind(Claim claim) {
    List<Atom> atoms = claim.atoms();
    Head head = claim.head();
    if (head.isBottom() && atoms.size() == 1 && isGeneral(atoms.get(0))) {
      return Kind.INVARIANT;
    }
    if (head.isBottom()
        && atoms.size() == 2
        && isDeterminacy(atoms.get(0), atoms.get(1), claim.constraint())) {
      return Kind.DETERMINACY;
    }
    boolean total =
        atoms.isEmpty()
            && claim.constraint().equals(Terms.TRUE)
            && head.constraint().equals(Terms.TRUE)
            && head.atoms().size() == 1
            && isGeneral(head.atoms().get(0))
            && head.witnesses().size() == 1
            && head.atoms().get(0).arguments().indexOf(head.witnesses().get(0))
                == Math.max(0, head.atoms().get(0).arguments().size() - 1);
    return total ? Kind.TOTALITY : Kind.RELATION;
  }

  private static boolean isGeneral(Atom atom) {
    return atom.arguments().stream().filter(Var.class::isInstance).distinct().count()
        == atom.arguments().size();
  }

  private static boolean isDeterminacy(Atom one, Atom other, Term constraint) {
    int last = one.arguments().size() - 1;
    return last >= 0
        && one.predicate().equals(other.predicate())
        && isGeneral(one)
        && isGeneral(other)
        && one.arguments().subList(0, last).equals(other.arguments().subList(0, last))
        && constraint.equals(Terms.not(Terms.eq(one.argument(last), other.argument(last))));
  }
}
