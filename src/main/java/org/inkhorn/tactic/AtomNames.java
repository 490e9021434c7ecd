package org.inkhorn.tactic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Domain;
import org.inkhorn.syntax.elaborate.AtomPattern;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;

/** The names that {@code as} gave to atoms. The kernel knows only a1, a2 and so on. */
public final class AtomNames {
  static final AtomNames NONE = new AtomNames(List.of());

  /** It holds in the case with this path, and in those beneath it. */
  private record Alias(List<String> path, String name, String atom) {}

  private final List<Alias> aliases;

  private AtomNames(List<Alias> aliases) {
    this.aliases = aliases;
  }

  /** From the given names to the atoms of this goal. A name given again moves to the later atom. */
  public Map<String, String> in(Judgment goal) {
    Map<String, String> names = new LinkedHashMap<>();
    aliases.stream()
        .filter(alias -> Collections.indexOfSubList(goal.path(), alias.path()) == 0)
        .forEach(alias -> names.put(alias.name(), alias.atom()));
    names.values().removeIf(name -> !goal.has(name));
    return names;
  }

  /** Every name that an atom of this goal goes by. */
  public Set<String> all(Judgment goal) {
    Set<String> names = new HashSet<>(in(goal).keySet());
    goal.atoms().forEach(atom -> names.add(atom.name()));
    return names;
  }

  /** Gives the names to the atoms in order, as far as both go. */
  public AtomNames naming(Judgment goal, List<String> atoms, List<String> names) {
    List<Alias> all = new ArrayList<>(aliases);
    for (int i = 0; i < Math.min(atoms.size(), names.size()); i++) {
      all.add(new Alias(goal.path(), names.get(i), atoms.get(i)));
    }
    return new AtomNames(all);
  }

  /** {@code as NAME...}; empty if {@code as} is not next. */
  public static List<String> given(CommandReader in, Scope scope) {
    List<String> names = new ArrayList<>();
    if (in.accept("as")) {
      do {
        if (!in.atName()) {
          throw in.expected("a name for the atom");
        }
        names.add(StepParts.atomName(in.next(), scope));
      } while (in.accept(",") || in.atName());
    }
    return names;
  }

  /** Reads an atom's name, a given name, or a pattern that fits one atom. */
  public String one(CommandReader in, Judgment goal, Scope scope) {
    if (!in.atName()) {
      throw in.expected("an atom, such as a1");
    }
    Token word = in.peek();
    Map<String, String> given = in(goal);
    String atom = given.getOrDefault(word.text(), word.text());
    if (goal.has(atom)) {
      in.next();
      return atom;
    }
    List<String> atoms = goal.atoms().stream().map(Premise::name).toList();
    if (!in.peek(1).is("(") && !isPredicate(word.text(), scope)) {
      String near =
          Spelling.suggestion(
              word.text(),
              Stream.concat(given.keySet().stream(), scope.names(Scope.Kind.PREDICATE).stream())
                  .toList());
      throw word.error(
          "this goal has no atom "
              + Spelling.name(word.text())
              + (near.isEmpty() && !atoms.isEmpty()
                  ? "; it has " + String.join(", ", atoms)
                  : near));
    }
    // In Rocq and Lean, `unfold f` evaluates the calls of f, whose atoms the goal may not show.
    String advice =
        in.peek(1).is("(") || Spelling.isCapitalised(word.text())
            ? ""
            : "; `view plain` shows them, and `simp` evaluates calls";
    List<String> fitting = fitting(in, goal, scope);
    if (fitting.size() != 1) {
      throw word.error(
          fitting.isEmpty()
              ? "no atom of this goal fits that pattern"
              : "that pattern fits several atoms: " + String.join(", ", fitting) + advice);
    }
    return fitting.get(0);
  }

  /** Any number of atoms, with or without commas. */
  public List<String> many(CommandReader in, Judgment goal, Scope scope) {
    List<String> atoms = new ArrayList<>();
    if (in.atName()) {
      do {
        atoms.add(one(in, goal, scope));
      } while (in.accept(",") || in.atName());
    }
    return atoms;
  }

  /** The keyword and at least one atom; empty if the keyword is not next. */
  public List<String> after(String keyword, CommandReader in, Judgment goal, Scope scope) {
    if (!in.accept(keyword)) {
      return List.of();
    }
    if (!in.atName()) {
      throw in.expected("the name of an atom");
    }
    return many(in, goal, scope);
  }

  public static List<String> fitting(CommandReader in, Judgment goal, Scope scope) {
    AtomPattern pattern = StepParts.pattern(in, scope, goal.variables());
    return goal.atoms().stream()
        .filter(atom -> pattern.matches(atom.atom()))
        .map(Premise::name)
        .toList();
  }

  /** The atoms that one step added. */
  public static List<String> added(Judgment before, Judgment after) {
    int count = after.atomsNamed() - before.atomsNamed();
    return after.atoms().subList(after.atoms().size() - count, after.atoms().size()).stream()
        .map(Premise::name)
        .toList();
  }

  private static boolean isPredicate(String name, Scope scope) {
    return name.equals(Domain.NAME) || scope.predicate(name).isPresent();
  }
}
