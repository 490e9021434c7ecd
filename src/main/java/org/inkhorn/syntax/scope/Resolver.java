package org.inkhorn.syntax.scope;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Infix;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.jspecify.annotations.Nullable;

/** Decides what a name in a term or atom means. */
public final class Resolver {
  /** The built-ins that are not symbols until their sorts are known. */
  public enum Overloaded {
    CONSTANT_ARRAY,
    DOMAIN
  }

  private static final Map<String, Object> BUILT_INS = builtIns();

  private Resolver() {}

  /**
   * The meaning of a {@link Scope.Entry}, an {@link Op}, a {@link Symbol.Indexed.Kind} or an {@link
   * Overloaded}; null for a variable or an unknown name.
   */
  public static @Nullable Object meaning(Scope scope, Expr.Name name) {
    String text = name.token().text();
    String qualifier = name.qualifier();
    if (name.token().kind() == Token.Kind.VARIABLE
        || name.token().is("_")
        || (!name.applied() && qualifier.isEmpty() && !scope.isConstant(text))) {
      return null;
    }
    List<Scope.Entry> entries =
        scope.values(text).stream()
            .filter(e -> qualifier.isEmpty() || qualifier.equals(e.kind().word()))
            .toList();
    if (entries.isEmpty()) {
      return qualifier.isEmpty() || qualifier.equals(Spelling.BUILT_IN)
          ? BUILT_INS.get(text)
          : null;
    }
    int count = name.arguments().size();
    List<Scope.Entry> fitting =
        entries.stream()
            .filter(
                e ->
                    e.arity() == count
                        || (name.applied()
                            && e.kind() == Scope.Kind.PREDICATE
                            && e.arity() == count + 1))
            .toList();
    if (fitting.size() > 1) {
      throw name.error(
          Spelling.name(text)
              + " has several meanings; write "
              + fitting.stream()
                  .map(e -> Spelling.name(text) + "@" + e.kind().word())
                  .collect(Collectors.joining(" or ")));
    }
    return (fitting.isEmpty() ? entries : fitting).get(0).meaning();
  }

  public static InputError unknown(Scope scope, Expr.Name name, Collection<String> variables) {
    String text = name.token().text();
    List<Scope.Entry> declared = scope.values(text);
    if (!declared.isEmpty() && name.qualifier().isEmpty()) {
      return wrongCount(name, declared.get(0).arity(), "");
    }
    List<String> known =
        new ArrayList<>(
            scope.names(
                Scope.Kind.CONSTRUCTOR,
                Scope.Kind.SELECTOR,
                Scope.Kind.FUNCTION,
                Scope.Kind.PREDICATE));
    known.addAll(name.applied() ? BUILT_INS.keySet() : variables);
    if (!name.applied()) {
      known.addAll(List.of("true", "false"));
    }
    String hint = Spelling.suggestion(text, known).replaceFirst("`(true|false)`", "$1");
    if (name.arguments().size() == 2 && (text.equals("max") || text.equals("min"))) {
      hint =
          "; define it with `def %1$s(Int, Int): Int | %1$s(x, y) = if x %2$s y then x else y.`"
              .formatted(text, text.equals("max") ? ">=" : "<=");
    }
    return name.token()
        .error(
            "unknown "
                + (name.qualifier().isEmpty() ? "name" : name.qualifier())
                + " "
                + Spelling.name(text)
                + (hint.isEmpty() && !name.applied() && Spelling.isCapitalised(text)
                    ? "; a variable starts with a small letter"
                    : hint));
  }

  public static InputError wrongCount(Expr.Name name, int wanted, String remark) {
    return name.error(
        Spelling.name(name.token().text())
            + " takes "
            + (wanted == 0 ? "no" : wanted)
            + (wanted == 1 ? " argument" : " arguments")
            + remark
            + ", but has "
            + name.arguments().size());
  }

  private static Map<String, Object> builtIns() {
    Map<String, Object> all =
        new HashMap<>(Map.of("const", Overloaded.CONSTANT_ARRAY, Domain.NAME, Overloaded.DOMAIN));
    for (Op op : Op.values()) {
      if (Infix.of(op) == null && op != Op.NOT && op != Op.NEG) {
        all.put(op.smtName(), op);
      }
    }
    for (Symbol.Indexed.Kind kind : Symbol.Indexed.Kind.values()) {
      all.put(new Symbol.Indexed(kind, 0, 0).name(), kind);
    }
    return Map.copyOf(all);
  }
}
