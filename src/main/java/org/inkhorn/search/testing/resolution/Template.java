package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.search.testing.resolution.OpenTerm.Built;
import org.inkhorn.search.testing.resolution.OpenTerm.Ground;
import org.inkhorn.search.testing.resolution.OpenTerm.Hole;

/** A pattern in a clause. Each use of the clause has a frame, with a slot for each variable. */
sealed interface Template {
  /** A variable. */
  record Slot(int index, Sort sort) implements Template {}

  /** A value. */
  record Fixed(Ground value) implements Template {}

  /** A constructor with a variable beneath it. */
  record Compound(Symbol.Constructor constructor, List<Template> fields) implements Template {}

  /** The pattern in this frame, where a slot that is still unset gets a new hole. */
  default OpenTerm in(OpenTerm[] frame) {
    if (this instanceof Slot slot) {
      if (frame[slot.index()] == null) {
        frame[slot.index()] = new Hole(slot.sort());
      }
      return frame[slot.index()];
    }
    return this instanceof Compound compound
        ? new Built(compound.constructor(), in(compound.fields(), frame))
        : ((Fixed) this).value();
  }

  static List<OpenTerm> in(List<Template> templates, OpenTerm[] frame) {
    List<OpenTerm> terms = new ArrayList<>(templates.size());
    for (Template template : templates) {
      terms.add(template.in(frame));
    }
    return terms;
  }

  /** Unifies, and builds only those parts of the pattern that fall into a hole. */
  default boolean match(OpenTerm term, OpenTerm[] frame, HoleUnifier unifier) {
    OpenTerm resolved = term.resolved();
    if (this instanceof Slot slot && frame[slot.index()] == null) {
      frame[slot.index()] = resolved;
      return true;
    }
    if (!(this instanceof Compound compound) || resolved instanceof Hole) {
      return unifier.unify(in(frame), resolved);
    }
    boolean fits = compound.constructor().equals(resolved.root());
    for (int i = 0; fits && i < compound.fields().size(); i++) {
      fits = compound.fields().get(i).match(resolved.field(i), frame, unifier);
    }
    return fits;
  }

  /** A quick look, which fills no hole. False only if {@link #match} would fail. */
  default boolean mayMatch(OpenTerm term) {
    OpenTerm resolved = term.resolved();
    if (this instanceof Slot || resolved instanceof Hole) {
      return true;
    }
    if (this instanceof Compound compound) {
      boolean fits = compound.constructor().equals(resolved.root());
      for (int i = 0; fits && i < compound.fields().size(); i++) {
        Template field = compound.fields().get(i);
        fits = field instanceof Slot || field.mayMatch(resolved.field(i));
      }
      return fits;
    }
    Ground value = ((Fixed) this).value();
    Symbol.Constructor constructor = value.root();
    if (constructor != null) {
      return constructor.equals(resolved.root());
    }
    Sort sort = value.value().sort();
    return !(sort instanceof Sort.Basic) || value.equals(resolved);
  }
}
