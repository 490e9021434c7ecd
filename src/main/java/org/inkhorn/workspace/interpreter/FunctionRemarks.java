package org.inkhorn.workspace.interpreter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.inkhorn.functions.EquationTranslator;
import org.inkhorn.functions.EquationTranslator.Translated;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.functions.FunctionSource;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.termination.Descent;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.print.CallWriter;

/**
 * What there is to say about a {@code def} that was accepted: an equation that is never reached, a
 * measure that does not shrink, why a function is partial, and what a copy is called.
 */
public final class FunctionRemarks {
  /** Follows the function's name, at the start of the note on a partial one. */
  public static final String IS_PARTIAL = " is partial: ";

  private static final int MOST_CASES_NAMED = 3;

  /** An atom in a clause of the equation at that place. */
  private record Call(Clause clause, Atom atom, Place place) {}

  private final Declaration.Functions declared;
  private final Descent descent;
  private final java.util.function.Predicate<Predicate> isTotal;
  private final List<Diagnostic> remarks = new ArrayList<>();

  FunctionRemarks(
      Declaration.Functions declared,
      Descent descent,
      java.util.function.Predicate<Predicate> isTotal) {
    this.declared = declared;
    this.descent = descent;
    this.isTotal = isTotal;
  }

  /** {@code group} has the functions that are mutually recursive with this one. */
  List<Diagnostic> about(Translated translated, Map<Predicate, FunctionEquations> group) {
    remarks.clear();
    Predicate function = translated.function();
    FunctionSource source = declared.scope().source(function).orElseThrow();
    source.original().ifPresent(original -> copied(translated, original));
    if (!source.text().isEmpty()) {
      unreachable(translated);
    }
    Optional<Call> unmeasured =
        find(
            translated,
            (clause, call) -> {
              FunctionEquations callee = group.get(call.predicate());
              return callee != null
                  && !descent
                      .followsMeasure(clause, call, translated.source(), callee)
                      .orElse(true);
            });
    if (!isTotal.test(function)) {
      partial(translated, group, unmeasured);
    } else if (unmeasured.isPresent() && !source.text().isEmpty()) {
      remarks.add(
          Diagnostic.warning(
              unmeasured.get().place(),
              ignoresMeasure(unmeasured.get())
                  + "; "
                  + name(function)
                  + " is total for another reason, so 'decreasing' can go"));
    }
    return List.copyOf(remarks);
  }

  private void copied(Translated copy, Predicate original) {
    remarks.add(
        Diagnostic.note(
            copy.source().place(),
            name(copy.function())
                + " is the copy of "
                + name(original)
                + " for this function argument; a lemma about "
                + name(original)
                + " with a variable in that place does not apply to it"));
  }

  private void unreachable(Translated translated) {
    for (int i = 0; i < translated.clauses().size(); i++) {
      if (translated.clauses().get(i).stream().noneMatch(c -> descent.isPossible(c.constraint()))) {
        boolean guarded = !translated.source().equations().get(i).guard().equals(Terms.TRUE);
        remarks.add(
            Diagnostic.warning(
                translated.source().equations().get(i).place(),
                "this equation is never reached: "
                    + (i == 0
                        ? "its guard cannot hold"
                        : guarded
                            ? "its guard cannot hold for the cases that the equations above it leave"
                            : "the equations above it take all its cases")));
      }
    }
  }

  private void partial(
      Translated translated, Map<Predicate, FunctionEquations> group, Optional<Call> unmeasured) {
    List<String> missing =
        new EquationTranslator(declared.symbols())
            .leftOver(translated.source()).stream()
                .filter(clause -> descent.isPossible(clause.constraint()))
                .limit(MOST_CASES_NAMED + 1)
                .map(this::arguments)
                .toList();
    if (!missing.isEmpty()) {
      String named = String.join(", nor ", missing.stream().limit(MOST_CASES_NAMED).toList());
      String more = missing.size() > MOST_CASES_NAMED ? ", among others" : "";
      note(translated, translated.source().place(), "no equation fits " + named + more);
      return;
    }
    if (unmeasured.isPresent()) {
      note(translated, unmeasured.get().place(), ignoresMeasure(unmeasured.get()));
      return;
    }
    BiPredicate<Clause, Atom> recurs = (clause, call) -> group.containsKey(call.predicate());
    FunctionEquations.Measure measure = translated.source().measure();
    boolean measured = measure != null && !measure.makesCalls();
    Optional<Call> growing =
        find(translated, recurs.and((clause, call) -> !measured && !descent.shrinks(clause, call)));
    Optional<Call> doubtful =
        growing.or(
            () ->
                find(
                    translated, recurs.negate().and((c, call) -> !isTotal.test(call.predicate()))));
    Call call = doubtful.or(() -> find(translated, recurs)).orElse(null);
    if (call == null) {
      note(
          translated,
          translated.source().place(),
          "it is not shown that some equation always fits");
    } else if (growing.isEmpty()) {
      note(translated, call.place(), "the call " + text(call) + " is not shown to return");
    } else {
      note(
          translated,
          call.place(),
          "the call "
              + text(call)
              + " is not shown to shrink"
              + (measure == null ? " (give a measure, with 'decreasing TERM')" : " the measure"));
    }
  }

  private void note(Translated translated, Place place, String reason) {
    Predicate function = translated.function();
    remarks.add(
        Diagnostic.note(
            place,
            name(function)
                + IS_PARTIAL
                + reason
                + ". Until "
                + Spelling.name(function.name() + TotalityTheorems.SUFFIX)
                + " is proved, a claim about it holds only whenever it returns"));
  }

  private String ignoresMeasure(Call call) {
    return "the call "
        + text(call)
        + " is not shown to shrink the measure, which must be at least 0 before a call and smaller after";
  }

  private String arguments(Clause missing) {
    CallWriter writer = new CallWriter(declared.scope(), missing);
    String condition = writer.condition();
    return writer.call(missing.head()) + (condition.isEmpty() ? "" : " if " + condition);
  }

  private String text(Call call) {
    return new CallWriter(declared.scope(), call.clause()).call(call.atom());
  }

  private static Optional<Call> find(Translated translated, BiPredicate<Clause, Atom> test) {
    for (int i = 0; i < translated.clauses().size(); i++) {
      for (Clause clause : translated.clauses().get(i)) {
        for (Atom atom : clause.body()) {
          if (test.test(clause, atom)) {
            return Optional.of(
                new Call(clause, atom, translated.source().equations().get(i).place()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static String name(Predicate function) {
    return Spelling.name(function.name());
  }
}
