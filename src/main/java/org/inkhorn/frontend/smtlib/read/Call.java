package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * A name applied to arguments.
 *
 * @param sortArguments those of {@code (_ NAME SORT...)}; usually none
 * @param result that of {@code (as NAME SORT)}, if given
 */
public record Call(
    String name, List<Sort> sortArguments, @Nullable Sort result, List<Term> arguments) {
  /** The values of the sort parameters at which a symbol of this rank fits the call, or null. */
  public @Nullable Map<String, Sort> match(
      List<String> parameters, List<Sort> argumentSorts, Sort resultSort) {
    if (argumentSorts.size() != arguments.size()) {
      return null;
    }
    List<Sort> patterns = new ArrayList<>(argumentSorts);
    List<Sort> actual = new ArrayList<>(SortInference.sorts(arguments));
    if (result != null) {
      patterns.add(resultSort);
      actual.add(result);
    }
    if (!sortArguments.isEmpty()) {
      patterns.addAll(Signature.generic(parameters).values());
      actual.addAll(sortArguments);
    }
    return SortInference.match(parameters, patterns, actual);
  }
}
