package org.inkhorn.frontend.ocaml.typing;

import java.util.List;
import org.inkhorn.logic.Term;

/** A typed pattern. */
public sealed interface Pattern {
  Pattern ANY = new Any();

  record Any() implements Pattern {}

  record Bind(Binder binder, Pattern inner) implements Pattern {}

  record Equal(Term constant) implements Pattern {}

  record Built(Constructor constructor, List<Pattern> fields) implements Pattern {}

  record Either(Pattern left, Pattern right) implements Pattern {}

  static Pattern of(Binder binder) {
    return new Bind(binder, ANY);
  }

  static boolean alwaysMatches(Pattern pattern) {
    return pattern instanceof Any
        || (pattern instanceof Bind bind && alwaysMatches(bind.inner()))
        || (pattern instanceof Built built
            && built.constructor().definition().constructors.size() == 1
            && built.fields().stream().allMatch(Pattern::alwaysMatches));
  }
}
