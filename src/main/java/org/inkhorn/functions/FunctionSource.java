package org.inkhorn.functions;

import java.util.List;
import java.util.Optional;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/** What is remembered of a {@code def}, or of a copy of one. It is equal only to itself. */
public final class FunctionSource {
  /**
   * What a copy is made of.
   *
   * @param shapes the arguments, with all but the functions among them blanked
   */
  record Copied(Predicate original, List<Term> shapes) {}

  private final FunctionEquations written;
  final CallSymbols symbols;
  final @Nullable Copied copied;
  private final String text;

  /** The equations still have their lambdas, for a copy to specialise in its own way. */
  public FunctionSource(FunctionEquations written, CallSymbols symbols, String text) {
    this(written, symbols, text, null);
  }

  FunctionSource(
      FunctionEquations written, CallSymbols symbols, String text, @Nullable Copied copied) {
    this.written = written;
    this.symbols = symbols;
    this.text = text;
    this.copied = copied;
  }

  public FunctionEquations equations() {
    return written;
  }

  public Predicate function() {
    return written.function();
  }

  /** The definition as it was typed; empty for a function that nobody typed. */
  public String text() {
    return text;
  }

  /** The function that this is a copy of. */
  public Optional<Predicate> original() {
    return Optional.ofNullable(copied).map(copy -> copy.original().general());
  }
}
