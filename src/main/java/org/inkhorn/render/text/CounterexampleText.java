package org.inkhorn.render.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.bounded.OpenValues;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/** Values that break a claim, and their derivation, cut short where it is large. */
public final class CounterexampleText {
  private static final int DEEPEST = 12;
  private static final int MOST_LINES_A_TREE = 24;
  private static final int LARGEST_VALUE = 400;
  private static final int SHOWN_AT_EACH_END = 2;
  private static final int MOST_CLAUSES_NAMED = 3;

  private final Printer printer;
  private final TextStyle style;

  /** An atom that can be written as a call needs no derivation beneath it. */
  private final Function<Atom, Optional<String>> asCall;

  private final Set<Refutation.Derivation> shown = new HashSet<>();
  private final List<String> lines = new ArrayList<>();
  private boolean elided;

  private CounterexampleText(
      Printer printer, TextStyle style, Function<Atom, Optional<String>> asCall) {
    this.asCall = asCall;
    this.printer = printer;
    this.style = style;
  }

  static String of(Result.Refuted refuted, State state, Printer printer, TextStyle style) {
    CounterexampleReading reading = new CounterexampleReading(refuted, state, printer);
    Optional<String> failure = reading.failure();
    return Words.lines(
        refuted.explanation().orElse(""),
        reading.inputs().isEmpty() ? "" : "Counterexample: " + values(reading.inputs(), printer),
        new CounterexampleText(printer, style, reading::asCall)
            .trees(reading.derivations(), "; an export has them all."),
        String.join("\n", reading.calls()),
        refuted.refutation().theorems().stream()
            .map(Theorem::claim)
            .filter(obligation -> failure.isEmpty() || obligation.name().equals("premises"))
            .map(obligation -> proved(obligation, printer, style))
            .collect(Collectors.joining("\n")),
        failure.orElse(""));
  }

  /** An obligation of a disproof, as a fact about the counterexample. */
  private static String proved(Claim obligation, Printer printer, TextStyle style) {
    if (obligation.name().equals("premises")) {
      boolean open = OpenValues.occurIn(obligation);
      return style.faint(
              open ? "Proved to hold, whatever the open values are: " : "Proved to hold: ")
          + printer.conclusion(withoutTruisms(obligation.head()));
    }
    Head denied = new Head(List.of(), obligation.atoms(), obligation.constraint());
    return style.faint("Proved impossible: ") + printer.conclusion(denied);
  }

  /** Beside the atoms, a condition such as {@code 7 > 0} tells the reader nothing. */
  private static Head withoutTruisms(Head head) {
    List<Term> conditions =
        Terms.conjuncts(head.constraint()).stream()
            .filter(condition -> !Terms.TRUE.equals(Evaluator.evaluate(condition, Map.of())))
            .toList();
    return head.atoms().isEmpty()
        ? head
        : new Head(head.witnesses(), head.atoms(), Terms.and(conditions));
  }

  /** The ending goes on the line that says how much is left out. */
  static String derivations(
      List<Refutation.Derivation> roots, String ending, Printer printer, TextStyle style) {
    return new CounterexampleText(printer, style, atom -> Optional.empty()).trees(roots, ending);
  }

  private String trees(List<Refutation.Derivation> roots, String ending) {
    for (Refutation.Derivation root : roots) {
      tree(root, "", "", 0, lines.size() + MOST_LINES_A_TREE);
    }
    if (elided) {
      lines.add(
          style.faint("The whole derivation has " + Words.count(size(roots), "atom") + ending));
    }
    return String.join("\n", lines);
  }

  /** {@code x = 1, y = 2}. */
  public static String values(Map<Var, Term> values, Printer printer) {
    return values.entrySet().stream()
        .map(e -> printer.term(e.getKey()) + " = " + value(e.getValue(), printer))
        .collect(Collectors.joining(", "));
  }

  public static String value(Term value, Printer printer) {
    return isLarge(value) ? "(too large to show)" : printer.term(value);
  }

  public static String atom(Atom atom, Printer printer) {
    return isLarge(atom) ? printer.predicate(atom.predicate()) + "(…)" : printer.atom(atom);
  }

  static boolean isLarge(Atom atom) {
    return atom.arguments().stream().anyMatch(CounterexampleText::isLarge);
  }

  static boolean isLarge(Term term) {
    return term.size() > LARGEST_VALUE;
  }

  private void tree(
      Refutation.Derivation node, String lead, String below, int depth, int lastLine) {
    Atom atom = node.atom();
    Optional<String> call = asCall.apply(atom);
    if (call.isPresent()) {
      lines.add(lead + call.get());
      return;
    }
    String text = lead + atom(atom, printer);
    List<Refutation.Derivation> premises = node.premises();
    if (!premises.isEmpty() && shown.contains(node)) {
      lines.add(text + style.faint("  as above"));
      return;
    }
    String clause = "  by " + clauseName(node);
    if (!premises.isEmpty() && (depth >= DEEPEST || lines.size() >= lastLine)) {
      lines.add(text + style.faint(clause + " …"));
      elided = true;
      return;
    }
    shown.add(node);
    lines.add(text + style.faint(clause));
    List<Refutation.Derivation> chain = chainBelow(node);
    if (chain.size() > DEEPEST) {
      folded(chain, below, depth, lastLine);
      return;
    }
    for (int i = 0; i < premises.size(); i++) {
      boolean last = i == premises.size() - 1;
      tree(
          premises.get(i),
          below + (last ? "└ " : "├ "),
          below + (last ? "  " : "│ "),
          depth + 1,
          lastLine);
    }
  }

  /** The node's only premise, that one's only premise, and so on. */
  private static List<Refutation.Derivation> chainBelow(Refutation.Derivation node) {
    List<Refutation.Derivation> chain = new ArrayList<>();
    for (Refutation.Derivation link = node; link.premises().size() == 1; ) {
      link = link.premises().get(0);
      chain.add(link);
    }
    return chain;
  }

  /** Both ends of a long chain, and a line that counts the uses between them. */
  private void folded(List<Refutation.Derivation> chain, String below, int depth, int lastLine) {
    String indent = below;
    for (Refutation.Derivation link : chain.subList(0, SHOWN_AT_EACH_END)) {
      String text = asCall.apply(link.atom()).orElseGet(() -> atom(link.atom(), printer));
      lines.add(indent + "└ " + text + style.faint("  by " + clauseName(link)));
      indent += "  ";
    }
    int resumed = chain.size() - SHOWN_AT_EACH_END;
    List<Refutation.Derivation> middle = chain.subList(SHOWN_AT_EACH_END, resumed);
    List<String> clauses = middle.stream().map(this::clauseName).distinct().toList();
    String used =
        clauses.size() > MOST_CLAUSES_NAMED
            ? clauses.size() + " clauses"
            : String.join(", ", clauses);
    lines.add(
        indent
            + style.faint(
                String.format(Locale.ROOT, "… %,d more uses of %s …", middle.size(), used)));
    elided = true;
    tree(chain.get(resumed), indent + "└ ", indent + "  ", depth + SHOWN_AT_EACH_END + 1, lastLine);
  }

  private String clauseName(Refutation.Derivation node) {
    return printer.clauseName(node.atom().predicate(), node.clause().label());
  }

  private static int size(List<Refutation.Derivation> roots) {
    Set<Refutation.Derivation> seen = new HashSet<>(roots);
    Deque<Refutation.Derivation> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      waiting.pop().premises().stream().filter(seen::add).forEach(waiting::push);
    }
    return seen.size();
  }
}
