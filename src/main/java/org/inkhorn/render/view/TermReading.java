package org.inkhorn.render.view;

import java.util.List;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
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

  /** The change must take each witness to a variable. */
  TermReading map(UnaryOperator<Term> change) {
    return new TermReading(
        premises.stream().map(line -> line.map(change)).toList(),
        new Head(
            conclusion.witnesses().stream().map(witness -> (Var) change.apply(witness)).toList(),
            conclusion.atoms().stream().map(atom -> atom.map(change)).toList(),
            change.apply(conclusion.constraint())));
  }
}
