package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.source.Place;

/**
 * The declarations and assertions in force as an SMT-LIB script goes on. It cuts the script into
 * questions, each a list of commands that needs no stack.
 */
public final class AssertionStack {
  private static final Set<String> OWN =
      Set.of("push", "pop", "reset", "reset-assertions", "check-sat-assuming");

  /** These ask without a {@code check-sat}, and are answered together when they go out of force. */
  private static final Set<String> GOALS = Set.of("query", "prove", "assert-not");

  /** What one {@code push} opened: so many levels, above so many commands. */
  private record Levels(int count, int start) {}

  private final List<SExpr> inForce = new ArrayList<>();
  private final Deque<Levels> pushed = new ArrayDeque<>();
  private boolean globalDeclarations;
  private int lastUnansweredGoal = -1;

  /** Whether the command is one that the readers of single questions do not know. */
  public static boolean isNeededFor(SExpr command) {
    return OWN.contains(command.head());
  }

  /** Carries out the command, and gives the question that is due with it, if one is. */
  public Optional<List<SExpr>> run(SExpr command) {
    switch (command.head()) {
      case "check-sat" -> {
        return Optional.of(asked(command.shaped(1, "(check-sat)").place(), List.of()));
      }
      case "check-sat-assuming" -> {
        SExpr assumed = command.shaped(2, "(check-sat-assuming (FORMULA...))").get(1);
        return Optional.of(asked(command.place(), assumed.items()));
      }
      case "push" -> pushed.push(new Levels(levels(command), inForce.size()));
      case "pop" -> {
        return dropFrom(pop(command));
      }
      case "reset-assertions" -> {
        command.shaped(1, "(reset-assertions)");
        pushed.clear();
        return dropFrom(0);
      }
      case "reset" -> {
        command.shaped(1, "(reset)");
        Optional<List<SExpr>> due = unanswered();
        pushed.clear();
        inForce.clear();
        globalDeclarations = false;
        return due;
      }
      default -> keep(command);
    }
    return Optional.empty();
  }

  /** The question of the goals that no answer has covered yet. It counts as answered from now. */
  public Optional<List<SExpr>> unanswered() {
    boolean any = lastUnansweredGoal >= 0;
    lastUnansweredGoal = -1;
    return any ? Optional.of(inForce()) : Optional.empty();
  }

  public List<SExpr> inForce() {
    return List.copyOf(inForce);
  }

  private void keep(SExpr command) {
    String head = command.head();
    if (head.equals("set-option") && command.size() == 3) {
      if (Set.of(":global-declarations", ":global-decls").contains(command.get(1).text())) {
        globalDeclarations = command.get(2).is("true");
      }
    } else if (!head.equals("echo") && !head.startsWith("get-")) {
      lastUnansweredGoal = GOALS.contains(head) ? inForce.size() : lastUnansweredGoal;
      inForce.add(command);
    }
  }

  private List<SExpr> asked(Place place, List<SExpr> assumed) {
    lastUnansweredGoal = -1;
    List<SExpr> question = new ArrayList<>(inForce);
    assumed.forEach(formula -> question.add(command(formula.place(), "assert", formula)));
    question.add(command(place, "check-sat"));
    return question;
  }

  private static SExpr command(Place place, String name, SExpr... arguments) {
    List<SExpr> items = new ArrayList<>(List.of(arguments));
    items.add(0, new SExpr(SExpr.Kind.SYMBOL, name, List.of(), place));
    return SExpr.list(place, items);
  }

  private static int levels(SExpr command) {
    return command.size() == 1
        ? 1
        : command.shaped(2, "(" + command.head() + " LEVELS)").get(1).index();
  }

  /** Returns how many commands were in force when the outermost of the levels was opened. */
  private int pop(SExpr command) {
    int wanted = levels(command);
    int start = inForce.size();
    for (int left = wanted; left > 0; ) {
      Levels top = pushed.poll();
      if (top == null) {
        throw command.error(
            "this pops more levels than were pushed: " + wanted + " of " + (wanted - left));
      }
      if (top.count() > left) {
        pushed.push(new Levels(top.count() - left, top.start()));
      }
      left -= top.count();
      start = top.start();
    }
    return start;
  }

  private Optional<List<SExpr>> dropFrom(int start) {
    Optional<List<SExpr>> due = lastUnansweredGoal >= start ? unanswered() : Optional.empty();
    inForce.subList(start, inForce.size()).removeIf(command -> !outlivesItsLevel(command));
    return due;
  }

  private boolean outlivesItsLevel(SExpr command) {
    String head = command.head();
    return head.equals("set-logic")
        || (globalDeclarations && (head.startsWith("declare-") || head.startsWith("define-")));
  }
}
