package org.inkhorn.server.names;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.Entity.Trait;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.IndexedText.Origin;
import org.inkhorn.server.names.index.Indexes;
import org.inkhorn.server.names.index.NameTable;
import org.inkhorn.server.names.index.Occurrence;
import org.inkhorn.server.names.index.Occurrence.Position;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.workspace.interpreter.StepsFile;

/**
 * Refuses a rename that could break a proof through a name that no declaration has: one that a step
 * makes from another, such as {@code xs1}, one that a tactic's body looks up only when it runs, or
 * one in the kept steps of {@code auto}. Each test errs on the side of refusing.
 */
final class RenameHazards {
  private final Project project;
  private final List<FileIndex> files;
  private final List<FileIndex> withImports;
  private final Entity target;
  private final String old;
  private final String name;
  private final boolean isVariable;

  RenameHazards(Project project, List<FileIndex> files, Entity target, String name) {
    this.project = project;
    this.files = files;
    this.withImports = Project.withImports(files);
    this.target = target;
    this.old = target.name().substring(target.name().lastIndexOf('.') + 1);
    this.name = name;
    this.isVariable = target.kind() == NameKind.VARIABLE || target.kind() == NameKind.TYPE_VARIABLE;
  }

  void check() {
    boolean ofTactic = target.owner().filter(o -> o.kind() == NameKind.TACTIC).isPresent();
    if (ofTactic || target.kind() == NameKind.TACTIC) {
      return;
    }
    if (isVariable) {
      madeVariables();
    } else {
      madeNames();
      namesOfAtoms();
      copiesAndNamesakes();
      foundLemmas();
    }
    if (!Set.of(NameKind.LEMMA, NameKind.ALIAS, NameKind.ATOM).contains(target.kind())) {
      keptSteps();
    }
  }

  /** A step names a new variable after an old one, and changes its digits if that is taken. */
  private void madeVariables() {
    Set<String> stems = new HashSet<>(List.of(stem(old), stem(name)));
    Set<Entity> reached = proofsReached();
    for (FileIndex file : withImports) {
      for (Occurrence use : file.occurrences()) {
        Entity within = use.within();
        boolean inReach =
            within == null
                ? isAffected(file)
                : within.kind() == NameKind.TACTIC || reached.contains(within);
        if (inReach
            && !use.certain()
            && (use.position() == Position.ARGUMENT || use.position() == Position.OPAQUE)
            && stems.contains(stem(use.name()))) {
          throw refusal(
              file, use, "is a variable that a step has named, and its name could change");
        }
      }
    }
  }

  /** The statements whose goals can get a variable that is named after the target. */
  private Set<Entity> proofsReached() {
    Entity owner = target.owner().orElse(target);
    boolean everywhere =
        owner.kind() != NameKind.LEMMA || target.is(Trait.WITNESS) || target.is(Trait.INNER);
    Set<Entity> reached = new HashSet<>(owner.group());
    for (FileIndex file : files) {
      for (Occurrence use : file.occurrences()) {
        Entity within = use.within();
        if (within != null && (everywhere || use.candidates().contains(owner))) {
          reached.add(within);
        }
      }
    }
    // A tactic that uses the lemma may be called in any proof.
    if (reached.stream().anyMatch(user -> user.kind() == NameKind.TACTIC)) {
      files.forEach(file -> reached.addAll(file.entities()));
    }
    return reached;
  }

  private boolean isAffected(FileIndex file) {
    return files.stream().anyMatch(each -> each.source().file().equals(file.source().file()));
  }

  private static String stem(String variable) {
    return variable.replaceFirst("\\d+$", "");
  }

  private void madeNames() {
    Pattern piece =
        Pattern.compile("(^|[._])" + Pattern.quote(old.toLowerCase(Locale.ROOT)) + "($|[._\\d])");
    long namesakes =
        withImports.stream()
            .flatMap(file -> file.entities().stream())
            .filter(entity -> entity.kind() == target.kind() && entity.name().equals(target.name()))
            .count();
    for (FileIndex file : withImports) {
      for (Occurrence use : file.occurrences()) {
        if (use.position() == Position.COMMAND || use.position() == Position.DECLARING) {
          continue;
        }
        boolean late = use.within() != null && use.within().kind() == NameKind.TACTIC;
        boolean spelt = use.name().equals(old) || use.name().equals(name);
        boolean bound = use.only().filter(e -> e.kind() == NameKind.VARIABLE).isPresent();
        boolean alone =
            use.candidates().contains(target)
                && (namesakes == 1 || target.kind() == NameKind.CLAUSE);
        if (late && spelt && !bound && !alone) {
          throw refusal(file, use, "is looked up wherever its tactic is used");
        }
        if (!use.candidates().isEmpty() || !(late || isAffected(file))) {
          continue;
        }
        if (spelt && (use.position() == Position.OPAQUE || !old.equals(target.name()))) {
          throw refusal(file, use, "may stand for it, depending on the goal");
        }
        if (!spelt
            && use.position() != Position.ATOM
            && target.kind() != NameKind.ATOM
            && piece.matcher(use.name().toLowerCase(Locale.ROOT)).find()) {
          throw refusal(file, use, "has no declaration, and may be named after it");
        }
      }
    }
  }

  /** An atom cannot be called like a predicate, and a tactic may give names of its own. */
  private void namesOfAtoms() {
    List<FileIndex> all = new ArrayList<>(withImports);
    all.add(Indexes.standardTactics());
    for (FileIndex file : all) {
      for (Occurrence use : file.occurrences()) {
        boolean givenByTactic = use.position() == Position.ATOM && use.candidates().isEmpty();
        boolean given = use.only().filter(e -> e.kind() == NameKind.ATOM).isPresent();
        if (use.name().equals(name)
            && (target.isPredicate()
                ? given || givenByTactic
                : givenByTactic && target.kind() == NameKind.ATOM)) {
          throw refusal(file, use, "is the name of an atom");
        }
      }
      for (NameTable.Entry entry : file.names().all(NameTable.Space.VALUES, name)) {
        if (target.kind() == NameKind.ATOM && entry.entity().isPredicate()) {
          throw refusal(entry.entity(), "is a predicate, whose name picks atoms already");
        }
      }
    }
  }

  private void copiesAndNamesakes() {
    List<Entity> all = withImports.stream().flatMap(file -> file.entities().stream()).toList();
    List<Entity> higher = all.stream().filter(Entity::takesFunctions).toList();
    for (Entity other : all) {
      // A translated file shares a type with its importer if both are written alike.
      if (other.source().origin() == Origin.FOREIGN
          && other.kind() == target.kind()
          && !other.isPredicate()
          && Set.of(NameKind.TYPE, NameKind.CONSTRUCTOR, NameKind.SELECTOR, NameKind.FUNCTION)
              .contains(other.kind())
          && (other.name().equals(old) || other.name().equals(name))) {
        throw refusal(other, "may be taken for the same " + target.kind().word());
      }
      for (Entity function : higher) {
        boolean involved =
            other.equals(target) || function.equals(target) || other.name().contains("_" + name);
        if (other.isPredicate() && involved && after(other).startsWith(after(function) + "_")) {
          throw refusal(other, "could clash with a copy of " + Spelling.name(after(function)));
        }
      }
    }
  }

  private String after(Entity entity) {
    return entity.equals(target) ? name : entity.name();
  }

  private void foundLemmas() {
    for (FileIndex file : files) {
      if (target.kind() == NameKind.LEMMA
          && file.names().all(NameTable.Space.LEMMAS, name).isEmpty()
          && project.snapshot(file.source()).filter(s -> s.lastState().hasName(name)).isPresent()) {
        throw new RenameRefused(
            "the name " + Spelling.name(name) + " is taken by a lemma that `auto` has found");
      }
    }
  }

  /** The answers are kept by the text of their goals. Only a lemma is found again by its claim. */
  private void keptSteps() {
    String digits = isVariable ? "\\d*" : "(_\\w+)?";
    Pattern word =
        Pattern.compile(
            "(?<![\\w'])"
                + Pattern.quote(Spelling.name(isVariable ? stem(old) : old, true))
                + digits
                + "(?![\\w'])");
    for (FileIndex file : files) {
      StepsFile steps = StepsFile.beside(project.path(file.source()));
      if (project.allows(steps.path())
          && steps.answers().stream()
              .anyMatch(answer -> word.matcher(answer.goal() + "\n" + answer.steps()).find())) {
        throw new RenameRefused(
            ("the steps in %s mention %s, and `auto` would have to find them again; delete that"
                    + " file first, or replace each `auto` by its steps")
                .formatted(steps.path().getFileName(), Spelling.name(old)));
      }
    }
  }

  private RenameRefused refusal(FileIndex file, Occurrence use, String why) {
    return refusal(use.name(), project.place(file.source(), use.span()), why);
  }

  private RenameRefused refusal(Entity other, String why) {
    return refusal(other.name(), project.place(other.source(), other.nameSpan()), why);
  }

  private RenameRefused refusal(String other, String place, String why) {
    return new RenameRefused(
        "renaming %s could break a proof: %s at %s %s"
            .formatted(Spelling.name(target.name()), Spelling.name(other), place, why));
  }
}
