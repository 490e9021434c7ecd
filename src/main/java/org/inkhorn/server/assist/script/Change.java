package org.inkhorn.server.assist.script;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An edit that is offered to the user.
 *
 * @param splices ascending and apart from one another, all in the offsets of the old text
 * @param cursor where the work goes on, in the new text
 */
public record Change(List<TextSplice> splices, int cursor) {
  /** Joins the splices that touch, since editors differ on the order in which they make those. */
  public static Change of(List<TextSplice> splices, int cursor) {
    List<TextSplice> joined = new ArrayList<>();
    for (TextSplice next :
        splices.stream().sorted(Comparator.comparingInt(TextSplice::from)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && joined.get(last).to() == next.from()) {
        TextSplice first = joined.get(last);
        joined.set(last, new TextSplice(first.from(), next.to(), first.insert() + next.insert()));
      } else {
        joined.add(next);
      }
    }
    return new Change(List.copyOf(joined), cursor);
  }

  /** Where an offset of the old text ends up. Text that is inserted right there comes before it. */
  public static int moved(int offset, List<TextSplice> splices) {
    return offset
        + splices.stream()
            .filter(splice -> splice.to() <= offset)
            .mapToInt(splice -> splice.insert().length() - (splice.to() - splice.from()))
            .sum();
  }

  public String applyTo(String text) {
    StringBuilder changed = new StringBuilder();
    int copied = 0;
    for (TextSplice splice : splices) {
      changed.append(text, copied, splice.from()).append(splice.insert());
      copied = splice.to();
    }
    return changed.append(text, copied, text.length()).toString();
  }
}
