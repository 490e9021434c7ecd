package org.inkhorn.render;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.inkhorn.render.text.Manual;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.builtin.Tactics;
import org.inkhorn.tactic.language.TacticDefinitions;

/** Writes docs/tactics.md from the tables that {@code help} reads. */
public final class TacticsReference {
  private TacticsReference() {}

  public static String text() {
    List<String> parts = new ArrayList<>();
    List<Usage> usages = TacticDefinitions.STANDARD.vocabulary();
    parts.add("# Tactics");
    parts.add(
        "<!-- Written by TacticsReference from the tables in org.inkhorn.tactic.Tactics,\n     Combinators and tactics/standard.ih.\n     After a change there, run: mvn test -Dtest=DocsTest -Dinkhorn.slow -Dinkhorn.regenerate -->");
    parts.add(
        Manual.wrapped(
            "A tactic acts on the first open goal, and ends with its line. One that fails changes nothing. `help NAME` shows these entries at the prompt, and [logic.md](logic.md) argues the rules. From `try` on, the entries belong to the [tactic language](tactic-language.md) and its library. Along a branch, atoms are named `a1`, `a2`, … and hypotheses `IH1`, `IH2`, … in order of arrival.",
            Manual.WIDTH));
    parts.add(
        "| tactic | what it does |\n|---|---|"
            + usages.stream()
                .map(u -> "\n| [`" + u.name() + "`](#" + u.name() + ") | " + u.summary() + " |")
                .collect(Collectors.joining()));
    parts.add("The examples are about this predicate:");
    parts.add(fenced("ih", Tactics.EXAMPLE_THEORY));
    for (Usage usage : usages) {
      parts.add("## " + usage.name());
      parts.add("`" + usage.synopsis() + "`");
      parts.add(Manual.wrapped(Manual.description(usage), Manual.WIDTH));
      parts.add(fenced("text", usage.rule()));
      parts.add(fenced("ih", usage.example()));
      parts.add(
          usage.fails().isEmpty()
              ? ""
              : Manual.wrapped("**When it fails.** " + usage.fails(), Manual.WIDTH));
    }
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  private static String fenced(String language, String text) {
    return text.isEmpty() ? "" : "```" + language + "\n" + text + "\n```";
  }
}
