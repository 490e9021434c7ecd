package org.inkhorn.tactic.kept;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.instance.DeferredTheorems;

/**
 * The lines {@code uses NAME: CLAIM}, which head an answer. They let it find a lemma of Γ that has
 * been renamed since.
 */
final class UsedLemmas {
  static final String KEYWORD = "uses";

  private UsedLemmas() {}

  static String line(String name, Theorem lemma, Printer printer) {
    return GoalKey.oneLine(
        KEYWORD + " " + printer.name(name) + ": " + printer.claim(lemma.claim()));
  }

  /**
   * The present name of the lemma that the line calls {@code name}. If none says the same any more,
   * the steps may still fit what has that name.
   */
  static Optional<String> meant(
      String name, String line, Map<String, Theorem> known, Printer printer) {
    String wanted = GoalKey.oneLine(line);
    Theorem namesake = known.get(name);
    if (namesake != null && line(name, namesake, printer).equals(wanted)) {
      return Optional.of(name);
    }
    return known.entrySet().stream()
        .filter(lemma -> line(name, lemma.getValue(), printer).equals(wanted))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Optional.of(name).filter(known::containsKey));
  }

  /** Whether some lemma says what the line asks for. */
  static boolean isKnown(String line, Map<String, Theorem> known, Printer printer) {
    return known.values().stream()
        .anyMatch(lemma -> line.endsWith(": " + GoalKey.oneLine(printer.claim(lemma.claim()))));
  }

  /** A counterexample lists these, since one assumption more may give the claim a proof. */
  static Map<String, Theorem> assumed(Map<String, Theorem> known) {
    Map<String, Theorem> assumed = new LinkedHashMap<>(known);
    assumed.values().removeIf(each -> each.proof().isPresent() || DeferredTheorems.isStandIn(each));
    return assumed;
  }
}
