package org.inkhorn.frontend.smtlib.read;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Numerals;
import org.inkhorn.source.Place;

/**
 * An S-expression and its place. Its accessors refuse, at that place, a shape that is not there.
 */
public final class SExpr {
  /** A {@code QUOTED} symbol is the same name as the plain one, but never a reserved word. */
  public enum Kind {
    LIST,
    SYMBOL,
    QUOTED,
    KEYWORD,
    STRING,
    NUMBER
  }

  private final Kind kind;
  private final String text;
  private final List<SExpr> items;
  private final Place place;

  public SExpr(Kind kind, String text, List<SExpr> items, Place place) {
    this.kind = kind;
    this.text = text;
    this.items = items;
    this.place = place;
  }

  public static SExpr list(Place place, List<SExpr> items) {
    return new SExpr(Kind.LIST, "", List.copyOf(items), place);
  }

  public Kind kind() {
    return kind;
  }

  /** The token; empty for a list. */
  public String text() {
    return text;
  }

  public Place place() {
    return place;
  }

  public InputError error(String problem) {
    return new InputError(place, problem);
  }

  public boolean isList() {
    return kind == Kind.LIST;
  }

  public boolean is(String word) {
    return kind == Kind.SYMBOL && text.equals(word);
  }

  /** The unquoted word that this list starts with; empty if there is none. */
  public String head() {
    return !items.isEmpty() && items.get(0).kind == Kind.SYMBOL ? items.get(0).text : "";
  }

  public boolean startsWith(String word) {
    return head().equals(word);
  }

  public List<SExpr> items() {
    if (!isList()) {
      throw error("expected a list in parentheses, found " + text);
    }
    return items;
  }

  public int size() {
    return items().size();
  }

  public SExpr get(int index) {
    if (index >= size()) {
      throw error("this list ends too soon");
    }
    return items.get(index);
  }

  public List<SExpr> from(int index) {
    return items().subList(Math.min(index, size()), size());
  }

  /** What is applied: the first item of a list, or else this token. */
  public SExpr name() {
    return isList() ? get(0) : this;
  }

  /** What {@link #name} is applied to. A token has no operands. */
  public List<SExpr> operands() {
    return isList() ? from(1) : List.of();
  }

  /** This list, if it has that many items. {@code form} shows the user what is wanted. */
  public SExpr shaped(int size, String form) {
    if (!isList() || items.size() != size) {
      throw error("expected " + form);
    }
    return this;
  }

  public String symbol() {
    if (kind != Kind.SYMBOL && kind != Kind.QUOTED) {
      throw error("expected a name, found " + (isList() ? "a list" : text));
    }
    return text;
  }

  /** The names in this list, which must differ. */
  public List<String> symbols() {
    Set<String> names = new LinkedHashSet<>();
    for (SExpr item : items()) {
      if (!names.add(item.symbol())) {
        throw item.error(item.text + " is bound twice");
      }
    }
    return List.copyOf(names);
  }

  /** The text of every token within, however deep. */
  public Stream<String> words() {
    return Graphs.components(List.of(this), e -> e.items).stream()
        .flatMap(List::stream)
        .filter(e -> !e.isList())
        .map(SExpr::text);
  }

  /** A numeral that serves as a width, an index or an arity. */
  public int index() {
    if (kind != Kind.NUMBER || text.length() > 6 || !Numerals.isDigits(text)) {
      throw error("expected a numeral below a million");
    }
    return Integer.parseInt(text);
  }

  /** Carries out the commands in order, and gives a command's place to a fault that has none. */
  public static void runEach(List<SExpr> commands, Consumer<SExpr> action) {
    for (SExpr command : commands) {
      command.locating(
          () -> {
            action.accept(command);
            return command;
          });
    }
  }

  /** Runs the action, and gives this place to a fault that has none. */
  public <T> T locating(Supplier<T> action) {
    try {
      return action.get();
    } catch (IllFormed fault) {
      throw error(String.valueOf(fault.getMessage()));
    } catch (StackOverflowError overflow) {
      throw error("this is nested too deeply");
    }
  }
}
