package org.inkhorn.syntax.scope;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.syntax.parse.Spelling;

/**
 * Spells each thing so that its name means it, and nothing else, in one scope.
 *
 * @param notation whether to use the shorter forms that format 1 lacks, such as {@code [a, b]}
 * @param calls the function whose calls each of these symbols stands for
 * @param atoms the names of the atoms that the text will stand beside
 */
public record ScopedSpelling(
    Scope scope, boolean ascii, boolean notation, Map<Symbol, Predicate> calls, Set<String> atoms) {
  public ScopedSpelling(Scope scope, boolean ascii) {
    this(scope, ascii, false);
  }

  public ScopedSpelling(Scope scope, boolean ascii, boolean notation) {
    this(scope, ascii, notation, Map.of(), Set.of());
  }

  /** Whether this constructor is written as {@code []} or {@code ::}. */
  public boolean isListNotation(Symbol symbol) {
    return notation
        && symbol instanceof Symbol.Constructor constructor
        && ListTyping.isList(constructor.sort().datatype())
        && scope.entry(constructor.sort().datatype()).isPresent();
  }

  /** Whether this very predicate has a name in the scope. */
  public boolean declares(Predicate predicate) {
    return scope.entry(predicate).isPresent();
  }

  public String symbol(String inAscii, String inUnicode) {
    return ascii ? inAscii : inUnicode;
  }

  public String plain(String name) {
    return Spelling.name(name, ascii);
  }

  public String part(String name) {
    return Spelling.part(name, ascii);
  }

  /** Where the kind is clear: in a declaration, a sort or a clause's name. */
  public String declared(Object meaning, String ownName) {
    return plain(entry(meaning).map(Scope.Entry::name).orElse(ownName));
  }

  /** An instance goes by the name of its general predicate, unless it has one of its own. */
  private Optional<Scope.Entry> entry(Object meaning) {
    Optional<Scope.Entry> own = scope.usualEntry(meaning);
    return own.isEmpty() && meaning instanceof Predicate p ? scope.usualEntry(p.general()) : own;
  }

  /** In a term or atom. */
  private String used(Object meaning, String ownName) {
    return entry(meaning)
        .map(
            e -> plain(e.name()) + (scope.values(e.name()).size() > 1 ? "@" + e.kind().word() : ""))
        .orElseGet(() -> plain(ownName));
  }

  public String function(Symbol symbol) {
    Predicate called = calls.get(symbol);
    if (called != null) {
      return predicate(called);
    }
    if (symbol instanceof Symbol.Constructor c) {
      return used(Scope.Variant.of(c), c.name());
    }
    if (symbol instanceof Symbol.Selector s) {
      return used(new Scope.Field(Scope.Variant.of(s.constructor()), s.field()), s.name());
    }
    return symbol instanceof Symbol.Uninterpreted
        ? used(symbol, symbol.name())
        : builtIn(symbol instanceof Op op ? op.smtName() : symbol.name());
  }

  private String builtIn(String name) {
    return scope.values(name).isEmpty() ? name : name + "@" + Spelling.BUILT_IN;
  }

  public String predicate(Predicate predicate) {
    return Domain.is(predicate) ? builtIn(Domain.NAME) : used(predicate, predicate.name());
  }

  /** A variable is {@code known} if it is the goal's, or bound. */
  public String variable(String name, boolean known) {
    boolean taken = scope.isConstant(name) || atoms.contains(name);
    return (taken || (!known && Spelling.isCapitalised(name)) ? "?" : "") + part(name);
  }

  public String sort(Sort sort) {
    StringBuilder text = new StringBuilder();
    write(sort, text);
    return text.toString();
  }

  private void write(Sort sort, StringBuilder text) {
    text.append(head(sort));
    List<Sort> arguments = Sort.argumentsOf(sort);
    for (int i = 0; i < arguments.size(); i++) {
      write(arguments.get(i), text.append(i == 0 ? "(" : ", "));
    }
    text.append(arguments.isEmpty() ? "" : ")");
  }

  private String head(Sort sort) {
    if (sort instanceof Sort.Data data) {
      return declared(data.datatype(), data.datatype().name());
    }
    if (sort instanceof Sort.Opaque opaque) {
      return opaque.variable() && scope.entry(opaque).isEmpty()
          ? (SortReader.isTypeVariable(opaque.name(), scope) ? "" : "?") + part(opaque.name())
          : declared(opaque, opaque.name());
    }
    if (sort instanceof Sort.Parameter p) {
      return (isType(p.name()) || SortReader.BUILT_IN.contains(p.name()) ? "?" : "")
          + part(p.name());
    }
    if (sort instanceof Sort.Array) {
      return builtInSort("Array");
    }
    if (sort instanceof Sort.BitVec bits) {
      return builtInSort("BitVec") + "(" + bits.width() + ")";
    }
    return builtInSort(sort.equals(Sort.INT) ? "Int" : sort.equals(Sort.REAL) ? "Real" : "Bool");
  }

  public static String arguments(List<String> arguments) {
    return arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")";
  }

  private String builtInSort(String name) {
    return isType(name) ? name + "@" + Spelling.BUILT_IN : name;
  }

  private boolean isType(String name) {
    return scope.find(name, Scope.Kind.TYPE).isPresent();
  }
}
