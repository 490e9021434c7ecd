package org.inkhorn.syntax.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.scope.Scope;

/**
 * Writes a claim as users do, with a call in place of each result that is used once, or twice if
 * the call is brief. Only a function is called: the same notation for a relation would hide that it
 * may have several results.
 */
final class CallNotation {
  /** Choosing the calls compares each atom with all others, and so many would read no better. */
  private static final int MOST_ATOMS = 100;

  private final Claim claim;
  private final Map<Var, Atom> calls = new LinkedHashMap<>();

  private CallNotation(Claim claim) {
    this.claim = claim;
  }

  /** Empty if there is no call to write, or if the text would not read back as the same claim. */
  static Optional<String> of(
      Claim original,
      java.util.function.Predicate<Predicate> isFunction,
      Scope scope,
      Printer printer) {
    if (original.atoms().size() > MOST_ATOMS) {
      return Optional.empty();
    }
    CallNotation written = new CallNotation(withTruthsAsConditions(original, isFunction));
    written.claim.atoms().stream()
        .filter(atom -> isFunction.test(atom.predicate()))
        .filter(written::isWorthCalling)
        .forEach(written::call);
    if (written.calls.isEmpty()) {
      return Optional.empty();
    }
    String text = printer.claim(written.claim, written.calls);
    return written.isMeantBy(text, scope) ? Optional.of(text) : Optional.empty();
  }

  /** {@code P(x, true)} becomes {@code P(x, b), b}, which can be written {@code P(x)}. */
  private static Claim withTruthsAsConditions(
      Claim claim, java.util.function.Predicate<Predicate> isFunction) {
    Set<String> taken = new HashSet<>();
    claim.variables().forEach(variable -> taken.add(variable.name()));
    claim.head().witnesses().forEach(variable -> taken.add(variable.name()));
    List<Atom> atoms = new ArrayList<>();
    List<Term> conditions = new ArrayList<>();
    for (Atom atom : claim.atoms()) {
      if (atom.arguments().size() > 1
          && isFunction.test(atom.predicate())
          && result(atom) instanceof Term.Truth truth) {
        Var result = new Var("b", Sort.BOOL).fresh(taken);
        taken.add(result.name());
        conditions.add(truth.equals(Terms.TRUE) ? result : Terms.not(result));
        atoms.add(
            new Atom(
                atom.predicate(),
                Stream.concat(inputs(atom).stream(), Stream.of(result)).toList()));
      } else {
        atoms.add(atom);
      }
    }
    conditions.add(claim.constraint());
    return new Claim(claim.name(), atoms, Terms.and(conditions), claim.head());
  }

  static List<Term> inputs(Atom atom) {
    return atom.arguments().subList(0, atom.arguments().size() - 1);
  }

  private static Term result(Atom atom) {
    return atom.argument(atom.arguments().size() - 1);
  }

  /** Two calls that look alike would be read as one, and a shared result reads better by name. */
  private boolean isWorthCalling(Atom atom) {
    if (atom.arguments().size() < 2 || !(result(atom) instanceof Var result)) {
      return false;
    }
    List<Term> parts = new ArrayList<>();
    Stream.of(
            Atom.argumentsOf(claim.atoms()),
            Atom.argumentsOf(claim.head().atoms()),
            List.of(claim.constraint(), claim.head().constraint()))
        .flatMap(List::stream)
        .forEach(term -> Terms.visit(term, parts::add));
    int uses = Collections.frequency(parts, result) - 1;
    boolean brief =
        inputs(atom).stream()
            .allMatch(
                input ->
                    input instanceof Var
                        && claim.atoms().stream()
                            .noneMatch(
                                other ->
                                    other.arguments().size() > 1 && result(other).equals(input)));
    return (uses == 1 || (uses == 2 && brief))
        && claim.atoms().stream()
                .filter(other -> !other.arguments().isEmpty())
                .filter(
                    other ->
                        result(other).equals(result)
                            || (other.predicate().equals(atom.predicate())
                                && inputs(other).equals(inputs(atom))))
                .count()
            == 1;
  }

  private void call(Atom atom) {
    Var result = (Var) result(atom);
    if (inputs(atom).stream().noneMatch(input -> Terms.variables(nested(input)).contains(result))) {
      calls.put(result, atom);
    }
  }

  private boolean isMeantBy(String text, Scope scope) {
    try {
      Command command = new CommandSplitter(new Source("", "lemma it: " + text + ".")).next();
      CallNotation read =
          new CallNotation(
              ((Declaration.Statement) Declaration.read(command, scope)).claims().get(0));
      Claim meant = nested();
      Set<Var> named = meant.variables();
      read.claim.atoms().stream()
          .filter(
              atom ->
                  !atom.arguments().isEmpty()
                      && result(atom) instanceof Var result
                      && !named.contains(result))
          .forEach(read::call);
      return read.calls.size() == calls.size() && read.nested().equals(meant);
    } catch (InputError | IllFormed unreadable) {
      return false;
    }
  }

  /** The claim with each call as a term, so that the names of results and their order are gone. */
  private Claim nested() {
    Head head = claim.head();
    return new Claim(
        "",
        claim.atoms().stream()
            .filter(atom -> !calls.containsValue(atom))
            .map(atom -> atom.map(this::nested))
            .toList(),
        nested(claim.constraint()),
        new Head(
            head.witnesses(),
            head.atoms().stream().map(atom -> atom.map(this::nested)).toList(),
            nested(head.constraint())));
  }

  private Term nested(Term term) {
    Map<Var, Term> values = new HashMap<>();
    for (Var variable : Terms.variables(term)) {
      Atom call = calls.get(variable);
      if (call != null) {
        List<Term> inputs = inputs(call).stream().map(this::nested).toList();
        values.put(
            variable,
            new App(
                new Symbol.Uninterpreted(
                    call.predicate().name(),
                    inputs.stream().map(Term::sort).toList(),
                    variable.sort()),
                inputs));
      }
    }
    return Terms.substitute(term, values);
  }
}
