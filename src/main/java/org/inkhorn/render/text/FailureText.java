package org.inkhorn.render.text;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Terms;
import org.inkhorn.render.view.CallTerms;
import org.inkhorn.search.failure.FailureCause;
import org.inkhorn.syntax.print.Printer;

/** Says why the conclusion of a refuted claim fails, clause by clause. */
final class FailureText {
  private final Printer printer;
  private final CallTerms calls;

  /** The printer knows the symbols of {@code calls}. */
  FailureText(Printer printer, CallTerms calls) {
    this.printer = printer;
    this.calls = calls;
  }

  /** A sentence, with further lines beneath it where several clauses fit. */
  String sentence(FailureCause cause) {
    if (cause instanceof FailureCause.NoSide none) {
      return "No side of "
          + needed(cause)
          + " holds:"
          + beneath(none.sides().stream().map(this::sentence));
    }
    String denial = needed(cause) + " " + denial(cause);
    if (cause instanceof FailureCause.OtherResult other) {
      return denial + ": " + atom(other.actual());
    }
    if (!(cause instanceof FailureCause.NoClause none)) {
      return denial;
    }
    return denial
        + switch (none.obstacles().size()) {
          case 0 -> ": " + noClauseFits(none) + " it";
          case 1 -> ": " + obstacle(none.obstacles().get(0));
          default -> ":" + beneath(none.obstacles().stream().map(this::obstacle));
        };
  }

  private String obstacle(FailureCause.Obstacle obstacle) {
    return "clause " + printer.name(obstacle.clause()) + " needs " + need(obstacle.cause());
  }

  /** What is needed, and why it cannot be had. */
  private String need(FailureCause cause) {
    String needed = needed(cause);
    if (cause instanceof FailureCause.NoClause none) {
      return needed
          + switch (none.obstacles().size()) {
            case 0 -> ", which " + noClauseFits(none);
            case 1 -> ", which needs " + need(none.obstacles().get(0).cause());
            default ->
                ", which "
                    + denial(cause)
                    + ":"
                    + beneath(none.obstacles().stream().map(this::obstacle));
          };
    }
    if (cause instanceof FailureCause.OtherResult other) {
      return needed + ", but " + atom(other.actual());
    }
    if (cause instanceof FailureCause.Circular) {
      return needed + " again";
    }
    if (cause instanceof FailureCause.FalseCondition) {
      return needed;
    }
    return needed + ", which " + denial(cause);
  }

  private String denial(FailureCause cause) {
    Head head = cause.needed();
    boolean several = head.atoms().size() + Terms.conjuncts(head.constraint()).size() > 1;
    if (head.variables().isEmpty()) {
      return several ? "do not hold together" : "does not hold";
    }
    return (several ? "hold together for no " : "holds for no ")
        + head.variables().stream().map(printer::term).collect(Collectors.joining(", "));
  }

  private String noClauseFits(FailureCause.NoClause none) {
    return "no clause of " + printer.predicate(none.atom().predicate()) + " fits";
  }

  private String needed(FailureCause cause) {
    Head head = cause.needed();
    return Stream.concat(
            head.atoms().stream().map(this::atom),
            Terms.conjuncts(head.constraint()).stream().map(printer::term))
        .collect(Collectors.joining(" and "));
  }

  private String atom(Atom atom) {
    return calls.occurIn(Stream.of(atom))
        ? printer.term(calls.equation(atom))
        : CounterexampleText.atom(atom, printer);
  }

  private static String beneath(Stream<String> parts) {
    return "\n" + Words.indented(parts.collect(Collectors.joining("\n")));
  }
}
