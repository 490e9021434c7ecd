package org.inkhorn.render.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.builtin.Tactics;
import org.inkhorn.tactic.language.Combinators;
import org.inkhorn.tactic.language.TacticDefinitions;

/** The tables of tactics and commands, as {@code help} shows them. */
public final class Manual {
  public static final int WIDTH = 80;
  private static final int NAME_WIDTH = 14;

  private Manual() {}

  public static String overview(TacticDefinitions tactics, TextStyle style) {
    return Words.lines(
        group(
            "Tactics act on the first open goal, and end with their line:",
            Tactics.usages().stream().filter(usage -> !tactics.hides(usage.name())).toList(),
            style),
        group("The standard library:", TacticDefinitions.library(), style),
        group(
            "Combining tactics; `a; b` runs b on every goal that a leaves:",
            Combinators.usages(),
            style),
        tactics.usages().isEmpty() ? "" : group("Your tactics:", tactics.usages(), style),
        group("Declarations end with a full stop:", commands(true), style),
        group("Other commands:", commands(false), style),
        "`help NAME` says more. Tab completes, and Ctrl-C stops the running command.");
  }

  private static List<Usage> commands(boolean declarations) {
    return Stream.of(ShellCommand.values())
        .filter(command -> command.isDeclaration() == declarations)
        .map(ShellCommand::usage)
        .toList();
  }

  private static String group(String heading, List<Usage> usages, TextStyle style) {
    return style.strong(heading)
        + usages.stream()
            .map(u -> "\n  " + style.name(Words.padded(u.name() + " ", NAME_WIDTH)) + u.summary())
            .collect(Collectors.joining());
  }

  public static String page(Usage usage, TextStyle style) {
    int width = Math.min(WIDTH, style.width().getAsInt());
    String example =
        (usage.example().contains("Nat") ? Tactics.EXAMPLE_THEORY + "\n" : "") + usage.example();
    return Stream.of(
            style.strong(usage.synopsis()),
            wrapped(style.spelt(description(usage)), width),
            Words.indented(usage.rule()),
            example.isEmpty() ? "" : "Example:\n" + Words.indented(example),
            usage.fails().isEmpty()
                ? ""
                : wrapped(style.spelt("When it fails: " + usage.fails()), width))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  public static String description(Usage usage) {
    String summary = usage.summary();
    return (Character.toUpperCase(summary.charAt(0))
            + summary.substring(1)
            + ". "
            + usage.details())
        .strip();
  }

  public static String wrapped(String text, int width) {
    return text.replaceAll("(.{1," + width + "})(?: |$)", "$1\n").strip();
  }
}
