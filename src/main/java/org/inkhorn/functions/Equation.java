package org.inkhorn.functions;

import java.util.List;
import org.inkhorn.logic.Term;
import org.inkhorn.source.Place;

/**
 * {@code label: f(patterns) = body if guard}. A pattern is made of constructors, literals and
 * distinct variables. The body and the guard may hold calls, by {@link CallSymbols}.
 */
public record Equation(String label, List<Term> patterns, Term guard, Term body, Place place) {
  public Equation {
    patterns = List.copyOf(patterns);
  }
}
