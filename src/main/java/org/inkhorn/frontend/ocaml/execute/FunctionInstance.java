package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/** A function specialised to the shapes of its arguments, with its predicates and their paths. */
public final class FunctionInstance {
  /** A clause, before it is tidied. {@code thrown} is null if the path returns. */
  public record Rule(Atom head, Trail trail, PathEnd.@Nullable Thrown thrown) {}

  final ValueShape key;
  public final String name;
  final PassFacts.Summary summary;
  public final List<Rule> rules = new ArrayList<>();

  /** Whether it was called before all its paths were known. */
  boolean recursive;

  private final Naming naming;
  private boolean hasOneResult;

  /** By the site of the failure, or by a word. */
  private final Map<Object, Predicate> predicates = new LinkedHashMap<>();

  FunctionInstance(ValueShape key, String name, PassFacts.Summary summary, Naming naming) {
    this.key = key;
    this.name = name;
    this.summary = summary;
    this.naming = naming;
  }

  public Collection<Predicate> predicates() {
    return predicates.values();
  }

  /** The predicate of the calls that return, if its last argument is the whole result. */
  public Optional<Predicate> function() {
    return Optional.ofNullable(hasOneResult ? predicates.get("returns") : null);
  }

  Atom returns(List<Term> inputs, List<Term> results) {
    hasOneResult = results.size() == 1;
    return atom("returns", () -> name, inputs, results);
  }

  Atom raises(List<Term> inputs, Term exception) {
    return atom("raises", () -> naming.fresh(name + "_raises"), inputs, List.of(exception));
  }

  Atom fails(List<Term> inputs, FailurePoint site) {
    return atom(
        site,
        () ->
            naming.fresh(
                name + "_fails" + (summary.failures.size() > 1 ? "_" + site.place().line() : "")),
        inputs,
        List.of());
  }

  private Atom atom(
      Object kind, Supplier<String> predicateName, List<Term> inputs, List<Term> outputs) {
    List<Term> arguments = Stream.concat(inputs.stream(), outputs.stream()).toList();
    return new Atom(
        predicates.computeIfAbsent(
            kind,
            unused ->
                new Predicate(predicateName.get(), arguments.stream().map(Term::sort).toList())),
        arguments);
  }
}
