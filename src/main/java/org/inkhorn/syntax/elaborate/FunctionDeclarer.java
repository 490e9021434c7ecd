package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.functions.CallSymbols;
import org.inkhorn.functions.EquationTranslator;
import org.inkhorn.functions.FunctionCopies;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.functions.FunctionSource;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.scope.Scope;

/** Turns equations into predicates, and declares the copies and the parts that they bring. */
final class FunctionDeclarer implements FunctionCopies.Known {
  private final CallSymbols symbols;
  private final FunctionCopies copies;
  private Scope scope;

  FunctionDeclarer(Scope scope, CallSymbols symbols, Place place) {
    this.scope = scope;
    this.symbols = symbols;
    this.copies = new FunctionCopies(symbols, this, place);
  }

  /** The call of a copy, in place of one that passes functions, if the scope has that copy. */
  Optional<Term> callOfCopy(Term call) {
    Term specialised = copies.specialised(call);
    return copies.wantsMore() ? Optional.empty() : Optional.of(specialised);
  }

  Declaration.Functions copiesFor(Term call) {
    copies.specialised(call);
    return define(List.of());
  }

  /** The scope has the predicates of these functions already. */
  Declaration.Functions define(List<FunctionSource> written) {
    written.forEach(source -> scope = scope.remembering(source));
    List<FunctionEquations> group = new ArrayList<>();
    written.forEach(source -> group.add(copies.specialised(source.equations())));
    for (FunctionSource copy : copies.make()) {
      group.add(copy.equations());
      declare(copy);
    }
    List<EquationTranslator.Translated> translated = new EquationTranslator(symbols).define(group);
    for (EquationTranslator.Translated part : translated.subList(group.size(), translated.size())) {
      declare(new FunctionSource(part.source(), symbols, ""));
    }
    requireFinitelyManyInstances(translated);
    return new Declaration.Functions(translated, symbols, scope);
  }

  private void declare(FunctionSource source) {
    Predicate function = source.function();
    scope =
        scope
            .declare(Scope.Kind.PREDICATE, function.name(), source.equations().place(), function)
            .remembering(source);
  }

  private void requireFinitelyManyInstances(List<EquationTranslator.Translated> translated) {
    PolymorphicGroup instances = new PolymorphicGroup();
    for (EquationTranslator.Translated part : translated) {
      for (int i = 0; i < part.clauses().size(); i++) {
        Place place = part.source().equations().get(i).place();
        part.clauses()
            .get(i)
            .forEach(clause -> instances.add(clause, problem -> new InputError(place, problem)));
      }
    }
    instances.requireFinitelyManyInstances(scope);
  }

  @Override
  public Optional<FunctionSource> source(Predicate function) {
    return scope.source(function);
  }

  @Override
  public List<FunctionSource> sources() {
    return scope.sources();
  }

  @Override
  public boolean isTaken(String name) {
    return !scope.values(name).isEmpty();
  }
}
