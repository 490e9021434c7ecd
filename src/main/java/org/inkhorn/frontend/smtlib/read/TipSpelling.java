package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Brings the declarations of a conjecture to one spelling. It drops the attributes that TIP allows
 * after a declared name, moves {@code par} from around a declaration, where older TIP files have
 * it, to after the name, and makes {@code define-const} a {@code define-fun}.
 */
public final class TipSpelling {
  private TipSpelling() {}

  /** The same command, with the same places. */
  public static SExpr normalised(SExpr command) {
    return switch (command.head()) {
      case "declare-const", "declare-fun", "define-fun", "define-fun-rec" ->
          withoutAttributes(withParAfterName(command), 1, true);
      case "define-const" -> {
        SExpr plain =
            withoutAttributes(command, 1, true).shaped(4, "(define-const NAME SORT TERM)");
        yield list(
            command,
            new SExpr(SExpr.Kind.SYMBOL, "define-fun", List.of(), command.place()),
            plain.get(1),
            list(command),
            plain.get(2),
            plain.get(3));
      }
      case "define-funs-rec" -> at(command, 1, heads -> each(heads, TipSpelling::functionHead));
      case "declare-sort" ->
          withoutAttributes(
              command, 1, command.get(command.size() - 1).kind() == SExpr.Kind.NUMBER);
      case "declare-datatype" ->
          at(withoutAttributes(command, 1, true), 2, TipSpelling::constructors);
      case "declare-datatypes" ->
          at(
              at(command, 1, heads -> each(heads, head -> withoutAttributes(head, 0, true))),
              2,
              bodies -> each(bodies, TipSpelling::constructors));
      default -> command;
    };
  }

  private static SExpr functionHead(SExpr head) {
    return head.startsWith("par")
        ? at(head, 2, TipSpelling::functionHead)
        : withoutAttributes(head, 0, true);
  }

  /** In the older spelling the datatype's name, with its attributes, leads this list. */
  private static SExpr constructors(SExpr body) {
    return body.startsWith("par")
        ? at(body, 2, TipSpelling::constructors)
        : each(withoutAttributes(body, 0, false), each -> withoutAttributes(each, 0, false));
  }

  private static SExpr withParAfterName(SExpr command) {
    if (command.size() != 2 || !command.get(1).startsWith("par")) {
      return command;
    }
    SExpr par = command.get(1).shaped(3, "(par (NAME...) (NAME ...))");
    SExpr inner = withoutAttributes(par.get(2), 0, true);
    boolean constant = command.startsWith("declare-const");
    SExpr rank = constant ? inner.get(1) : list(inner, inner.get(1), inner.get(2));
    List<SExpr> items =
        new ArrayList<>(
            List.of(command.get(0), inner.get(0), list(par, par.get(0), par.get(1), rank)));
    items.addAll(inner.from(constant ? 2 : 3));
    return SExpr.list(command.place(), items);
  }

  /**
   * Drops the attributes after the name at this index. A keyword may have no value, so {@code
   * lastIsNeeded} says whether the list's last item belongs to the declaration.
   */
  private static SExpr withoutAttributes(SExpr e, int name, boolean lastIsNeeded) {
    if (!e.isList()) {
      return e;
    }
    int limit = lastIsNeeded ? e.size() - 1 : e.size();
    int next = name + 1;
    while (next < e.size() && e.get(next).kind() == SExpr.Kind.KEYWORD) {
      next++;
      if (next < limit && !e.get(next).isList() && e.get(next).kind() != SExpr.Kind.KEYWORD) {
        next++;
      }
    }
    if (next == name + 1) {
      return e;
    }
    List<SExpr> items = new ArrayList<>(e.items().subList(0, name + 1));
    items.addAll(e.from(next));
    return SExpr.list(e.place(), items);
  }

  /** A shape that is not there is left for the command's reader to refuse. */
  private static SExpr at(SExpr e, int index, UnaryOperator<SExpr> change) {
    if (index >= e.size()) {
      return e;
    }
    List<SExpr> items = new ArrayList<>(e.items());
    items.set(index, change.apply(items.get(index)));
    return SExpr.list(e.place(), items);
  }

  private static SExpr each(SExpr e, UnaryOperator<SExpr> change) {
    return e.isList() ? SExpr.list(e.place(), e.items().stream().map(change).toList()) : e;
  }

  private static SExpr list(SExpr origin, SExpr... items) {
    return SExpr.list(origin.place(), List.of(items));
  }
}
