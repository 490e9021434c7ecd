package org.inkhorn.tactic.kept;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.search.plan.Task;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;

/**
 * The text under which the answer to a goal is kept. It leaves out the claim's name, the lemmas in
 * Γ and the definitions, so that an answer outlasts every edit that its steps outlast. Goals that
 * differ only in their annotations share a key, and the kernel tells their answers apart.
 */
final class GoalKey {
  private GoalKey() {}

  static String of(Judgment goal, Task.Strategy strategy, Scope scope) {
    Printer printer = new Printer(scope, Printer.Style.ASCII);
    List<String> lines = new ArrayList<>();
    // What the full search found says nothing of what the paper's strategy can prove.
    if (strategy == Task.Strategy.PAPER) {
      lines.add("strategy paper");
    }
    for (Hypothesis hypothesis : goal.hypotheses()) {
      lines.add(printer.name(hypothesis.name()) + ": " + printer.claim(hypothesis.claim()));
    }
    goal.atoms().forEach(atom -> lines.add(atom.name() + ": " + printer.atom(atom.atom())));
    goal.formula().forEach(conjunct -> lines.add(printer.term(conjunct)));
    lines.add("==> " + printer.head(goal.head()));
    return lines.stream().map(GoalKey::oneLine).collect(Collectors.joining("\n"));
  }

  /** A quoted name may hold a line end, and editors change white space. */
  static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
