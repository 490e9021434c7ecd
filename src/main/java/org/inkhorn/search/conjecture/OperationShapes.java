package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** The usual lemmas about a predicate that computes its last argument, such as append. */
final class OperationShapes {
  private final Variables variables = new Variables();
  private final Atom call;
  private final List<Term> inputs;
  private final Term result;
  private final List<Candidate> shapes = new ArrayList<>();

  private OperationShapes(Predicate operation) {
    call = variables.atom(operation);
    inputs = call.arguments().subList(0, operation.arity() - 1);
    result = call.argument(operation.arity() - 1);
  }

  /** Its laws as a monoid, stated so that each gives the atoms that its other side needs. */
  static List<Candidate> laws(Predicate operation) {
    OperationShapes made = new OperationShapes(operation);
    if (made.isBinary()) {
      made.monoid();
    }
    return made.shapes;
  }

  /** How the relation bears on it. */
  static List<Candidate> with(Predicate relation, Predicate operation) {
    OperationShapes made = new OperationShapes(operation);
    Atom general = made.variables.atom(relation);
    for (Slots pair : Slots.pairs(general)) {
      made.relatedToInput(pair);
      made.congruence(pair);
    }
    if (made.isBinary()) {
      Slots.singles(general).stream()
          .filter(property -> property.sort().equals(made.result.sort()))
          .forEach(made::composition);
    }
    return made.shapes;
  }

  private boolean isBinary() {
    return call.predicate().sorts().equals(Collections.nCopies(3, result.sort()));
  }

  private void monoid() {
    Predicate join = call.predicate();
    Term a = inputs.get(0);
    Term b = inputs.get(1);
    Var c = variables.like(b);
    Var ab = variables.like(result);
    Var bc = variables.like(result);
    List<Atom> left = List.of(join.of(a, b, ab), join.of(ab, c, result));
    List<Atom> right = List.of(join.of(b, c, bc), join.of(a, bc, result));
    shapes.add(new Candidate(left, List.of(), new Head(List.of(bc), right, Terms.TRUE), "assoc"));
    shapes.add(new Candidate(right, List.of(), new Head(List.of(ab), left, Terms.TRUE), "assoc"));
    shapes.add(Candidate.of("assoc", right.get(1), left.get(0), left.get(1), right.get(0)));
    shapes.add(Candidate.of("assoc", left.get(1), right.get(0), right.get(1), left.get(0)));
    if (result.sort() instanceof Sort.Data data) {
      for (Symbol.Constructor constructor : data.constructors()) {
        if (constructor.fieldSorts().isEmpty()) {
          Term unit = Terms.app(constructor);
          shapes.add(Candidate.of(constructor.name(), join.of(a, unit, a)));
          shapes.add(
              Candidate.of(constructor.name(), Terms.eq(result, a), join.of(a, unit, result)));
        } else if (constructor.fieldSorts().equals(List.of(data))) {
          Term next = Terms.app(constructor, result);
          Atom later = join.of(a, Terms.app(constructor, b), c);
          shapes.add(Candidate.of(constructor.name(), Terms.eq(c, next), later, call));
        }
      }
    }
  }

  /** The result is related to a constructor over the inputs, as insertion is to consing. */
  private void relatedToInput(Slots pair) {
    if (!(result.sort() instanceof Sort.Data data) || !data.equals(pair.sort())) {
      return;
    }
    for (Symbol.Constructor constructor : data.constructors()) {
      for (List<Term> fields : List.of(inputs, reversed(inputs))) {
        if (constructor.fieldSorts().equals(fields.stream().map(Term::sort).toList())) {
          Term built = new App(constructor, fields);
          shapes.add(Candidate.of(constructor.name(), pair.at(built, result), call));
          shapes.add(Candidate.of(constructor.name(), pair.at(result, built), call));
        }
      }
    }
  }

  private static List<Term> reversed(List<Term> terms) {
    List<Term> reversed = new ArrayList<>(terms);
    Collections.reverse(reversed);
    return reversed;
  }

  /** Related inputs give results that are related, equal, or in order. */
  private void congruence(Slots pair) {
    for (Term input : inputs) {
      if (!input.sort().equals(pair.sort())) {
        continue;
      }
      Var input2 = variables.like(input);
      Var result2 = variables.like(result);
      Atom[] premises = {
        pair.at(input, input2),
        call,
        call.map(term -> term.equals(input) ? input2 : term.equals(result) ? result2 : term)
      };
      if (result.sort().equals(pair.sort())) {
        shapes.add(Candidate.of("cong", pair.at(result, result2), premises));
      } else {
        shapes.add(Candidate.of("same", Terms.eq(result, result2), premises));
      }
      if (result.sort().isNumeric()) {
        shapes.add(Candidate.of("mono", Terms.app(Op.LE, result, result2), premises));
      }
    }
  }

  /** Over a join, two runs follow one another, and two counts add up. */
  private void composition(Slots property) {
    Atom first = property.at(inputs.get(0));
    Atom second = property.at(inputs.get(1));
    Atom whole = property.at(result);
    for (Slots step : Slots.pairs(property.atom())) {
      if (Collections.disjoint(step.positions(), property.positions())) {
        Term from = step.terms().get(0);
        Term to = step.terms().get(1);
        Var middle = variables.like(to);
        Atom before = first.map(term -> term.equals(to) ? middle : term);
        Atom after = second.map(term -> term.equals(from) ? middle : term);
        shapes.add(Candidate.of("", whole, before, after, call));
        Head split = new Head(List.of(middle), List.of(before, after), Terms.TRUE);
        shapes.add(new Candidate(List.of(call, whole), List.of(), split, "split"));
      }
    }
    for (Term count : property.others()) {
      if (count.sort().isNumeric()) {
        Var more = variables.like(count);
        Term sum = Terms.app(Op.ADD, count, more);
        shapes.add(
            Candidate.of(
                "add",
                whole.map(term -> term.equals(count) ? sum : term),
                first,
                second.map(term -> term.equals(count) ? more : term),
                call));
      }
    }
  }
}
