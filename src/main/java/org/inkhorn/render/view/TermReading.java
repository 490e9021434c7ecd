package org.inkhorn.render.view;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Premises and a conclusion, whose terms hold calls. An equation {@code f(x) = t} says that the
 * call returns {@code t}, and every other call of a partial function has a {@link Returns}.
 */
public record TermReading(List<Line> premises, Head conclusion) {
  /** One premise. */
  public sealed interface Line {
    /** The atom of the judgment whose name it goes by, if it has a name. */
    @Nullable Premise source();

    List<Term> terms();

    Line map(UnaryOperator<Term> change);
  }

  /** An atom of a relation. */
  public record Related(Premise source, Atom atom) implements Line {
    @Override
    public List<Term> terms() {
      return atom.arguments();
    }

    @Override
    public Line map(UnaryOperator<Term> change) {
      return new Related(source, atom.map(change));
    }
  }

  /** That a call has a result. */
  public record Returns(Premise source, Term call) implements Line {
    @Override
    public List<Term> terms() {
      return List.of(call);
    }

    @Override
    public Line map(UnaryOperator<Term> change) {
      return new Returns(source, change.apply(call));
    }
  }

  /** A formula. */
  public record Fact(@Nullable Premise source, Term formula) implements Line {
    @Override
    public List<Term> terms() {
      return List.of(formula);
    }

    @Override
    public Line map(UnaryOperator<Term> change) {
      return new Fact(source, change.apply(formula));
    }
  }

  /** The free variables in the order of reading, and then the witnesses. */
  public Set<Var> variables() {
    Set<Var> variables = new LinkedHashSet<>();
    premises.forEach(line -> variables.addAll(Terms.variables(line.terms())));
    variables.addAll(conclusion.variables());
    variables.addAll(conclusion.witnesses());
    return variables;
  }

  /**
   * Without the lines that say that a call returns, where another line makes the call. In a
   * statement, every call is a premise.
   */
  public TermReading asStatement() {
    List<Term> terms = new ArrayList<>(Atom.argumentsOf(conclusion.atoms()));
    terms.add(conclusion.constraint());
    premises.stream()
        .filter(line -> !(line instanceof Returns))
        .forEach(line -> terms.addAll(line.terms()));
    Set<Term> made = Terms.subterms(terms).collect(Collectors.toSet());
    return new TermReading(
        premises.stream()
            .filter(line -> !(line instanceof Returns returns && made.contains(returns.call())))
            .toList(),
        conclusion);
  }

  /** The change must take each witness to a variable. */
  public TermReading map(UnaryOperator<Term> change) {
    return new TermReading(
        premises.stream().map(line -> line.map(change)).toList(),
        new Head(
            conclusion.witnesses().stream().map(witness -> (Var) change.apply(witness)).toList(),
            conclusion.atoms().stream().map(atom -> atom.map(change)).toList(),
            change.apply(conclusion.constraint())));
  }
}
