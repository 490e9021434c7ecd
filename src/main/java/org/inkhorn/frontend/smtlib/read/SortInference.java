package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The little sort inference that real SMT-LIB files need. It finds sort arguments from the
 * arguments of a call and the sort of a bare {@code nil} from its neighbours, and converts integers
 * where reals are wanted.
 */
public final class SortInference {
  /** Stands in a sort for what is not known yet. */
  private static final Sort HOLE = new Sort.Parameter("?");

  private SortInference() {}

  /** The values of the parameters that make the patterns fit the sorts, or null if none do. */
  public static @Nullable Map<String, Sort> match(
      List<String> parameters, List<Sort> patterns, List<Sort> sorts) {
    Map<String, Sort> found = new LinkedHashMap<>();
    parameters.forEach(parameter -> found.put(parameter, HOLE));
    return matchAll(patterns, sorts, found) ? found : null;
  }

  private static boolean matchAll(List<Sort> patterns, List<Sort> sorts, Map<String, Sort> found) {
    boolean fits = patterns.size() == sorts.size();
    for (int i = 0; fits && i < sorts.size(); i++) {
      fits = matchOne(patterns.get(i), sorts.get(i), found);
    }
    return fits;
  }

  private static boolean matchOne(Sort pattern, Sort sort, Map<String, Sort> found) {
    if (pattern instanceof Sort.Parameter parameter) {
      Sort both = join(found.getOrDefault(parameter.name(), HOLE), sort);
      if (both != null) {
        found.put(parameter.name(), both);
      }
      return both != null;
    }
    if (pattern instanceof Sort.Data p && sort instanceof Sort.Data s) {
      return p.datatype().equals(s.datatype()) && matchAll(p.arguments(), s.arguments(), found);
    }
    if (pattern instanceof Sort.Array && sort instanceof Sort.Array) {
      return matchAll(Sort.argumentsOf(pattern), Sort.argumentsOf(sort), found);
    }
    return pattern.equals(join(pattern, sort));
  }

  /** The sort that terms of both sorts may be taken to have, if any. */
  private static @Nullable Sort join(Sort left, Sort right) {
    if (left.equals(right) || right.equals(HOLE)) {
      return left;
    }
    if (left.equals(HOLE)) {
      return right;
    }
    if (left instanceof Sort.Data l
        && right instanceof Sort.Data r
        && l.datatype().equals(r.datatype())) {
      List<Sort> arguments = new ArrayList<>();
      for (int i = 0; i < l.arguments().size(); i++) {
        Sort both = join(l.arguments().get(i), r.arguments().get(i));
        if (both == null) {
          return null;
        }
        arguments.add(both);
      }
      return new Sort.Data(l.datatype(), arguments);
    }
    return left.isNumeric() && right.isNumeric() ? Sort.REAL : null;
  }

  public static boolean isGeneric(Sort sort) {
    return sort instanceof Sort.Parameter
        || Sort.argumentsOf(sort).stream().anyMatch(SortInference::isGeneric);
  }

  public static boolean isKnown(Sort sort) {
    return !sort.equals(HOLE) && Sort.argumentsOf(sort).stream().allMatch(SortInference::isKnown);
  }

  /** The term, if its sort is fully known. */
  public static Term known(Term term) {
    if (!isKnown(term.sort())) {
      throw new IllFormed(
          "cannot tell all of the sort "
              + SmtLibWriter.sort(term.sort())
              + "; give it with (as NAME SORT)");
    }
    return term;
  }

  public static List<Sort> sorts(List<? extends Term> terms) {
    return terms.stream().map(Term::sort).toList();
  }

  /** The terms at one sort. */
  static List<Term> alike(List<Term> terms) {
    Sort common = HOLE;
    for (Term term : terms) {
      common = Objects.requireNonNullElse(join(common, term.sort()), common);
    }
    return allAt(terms, common);
  }

  static List<Term> allAt(List<Term> terms, Sort sort) {
    return coerce(terms, Collections.nCopies(terms.size(), sort));
  }

  public static List<Term> coerce(List<Term> terms, List<Sort> sorts) {
    List<Term> coerced = new ArrayList<>();
    for (Term term : terms) {
      coerced.add(coerce(term, sorts.get(coerced.size())));
    }
    return coerced;
  }

  public static Term coerce(Term term, Sort sort) {
    if (term.sort().equals(sort)) {
      return term;
    }
    if (term.sort().equals(Sort.INT) && sort.equals(Sort.REAL)) {
      return Simplifier.atRoot(new App(Op.TO_REAL, List.of(term)));
    }
    List<Term> arguments = Terms.arguments(term);
    Symbol.Constructor constructor = Terms.constructor(term);
    if (constructor != null
        && sort instanceof Sort.Data data
        && data.datatype().equals(constructor.sort().datatype())) {
      Symbol.Constructor wanted = data.constructors().get(constructor.index());
      return new App(wanted, coerce(arguments, wanted.fieldSorts()));
    }
    if (Terms.is(term, Op.ITE)) {
      return new App(Op.ITE, coerce(arguments, List.of(Sort.BOOL, sort, sort)));
    }
    throw new IllFormed(
        "expected a term of sort "
            + SmtLibWriter.sort(sort)
            + ", found one of sort "
            + SmtLibWriter.sort(term.sort()));
  }
}
