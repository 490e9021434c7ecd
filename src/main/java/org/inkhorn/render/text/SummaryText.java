package org.inkhorn.render.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.ProofDependencies;
import org.inkhorn.workspace.state.State;

/** The answer to {@code summary}: what the proofs rest on. */
public final class SummaryText {
  private SummaryText() {}

  public static String of(State state, TextStyle style) {
    ProofDependencies dependencies = ProofDependencies.of(state);
    ResultText results = new ResultText(state, style);
    Printer printer = style.printer(state.scope());
    List<Claim> proved =
        claims(
            state, dependencies, lemma -> lemma.proof().isPresent() && lemma.sorries().isEmpty());
    String text =
        Words.lines(
            results.lemmas("Invariants:", ofKind(proved, ProofDependencies.Kind.INVARIANT)),
            results.lemmas("Relations:", ofKind(proved, ProofDependencies.Kind.RELATION)),
            results.lemmas("Shown by induction, in the proof of:", dependencies.inductions()),
            predicates(
                "At most one result: ",
                ofKind(proved, ProofDependencies.Kind.DETERMINACY),
                printer),
            predicates(
                "Always a result: ", ofKind(proved, ProofDependencies.Kind.TOTALITY), printer),
            results.lemmas(
                "Assumed:", claims(state, dependencies, lemma -> lemma.proof().isEmpty())),
            results.lemmas(
                "Not proved, because of sorry:",
                claims(state, dependencies, lemma -> !lemma.sorries().isEmpty())));
    return text.isEmpty() ? "No proof so far rests on a lemma or a finished induction." : text;
  }

  private static List<Claim> claims(
      State state, ProofDependencies dependencies, Predicate<Theorem> wanted) {
    return dependencies.lemmas().stream()
        .filter(wanted)
        .map(t -> t.claim().named(state.nameOf(t)))
        .toList();
  }

  private static List<Claim> ofKind(List<Claim> claims, ProofDependencies.Kind kind) {
    return claims.stream().filter(claim -> ProofDependencies.kind(claim) == kind).toList();
  }

  private static String predicates(String heading, List<Claim> claims, Printer printer) {
    return claims.isEmpty()
        ? ""
        : claims.stream()
            .flatMap(claim -> claim.predicates().stream())
            .distinct()
            .map(printer::predicate)
            .collect(Collectors.joining(", ", heading, ""));
  }
}
