package org.inkhorn.server.names;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Var;
import org.inkhorn.render.text.Manual;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.IndexedText.Origin;
import org.inkhorn.server.names.index.Occurrence;
import org.inkhorn.shell.NameKind;
import org.inkhorn.shell.NextWords;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Usage;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.verdict.GoalStatus;

/** Describes a name: by its text, and by what the checker has found so far. */
final class Hovers {
  private static final int MOST_LINES = 30;

  private final Snapshot snapshot;
  private final FileIndex file;
  private final Occurrence name;

  Hovers(Snapshot snapshot, FileIndex file, Occurrence name) {
    this.snapshot = snapshot;
    this.file = file;
    this.name = name;
  }

  Optional<NameHover> of(Optional<Entity> referent) {
    boolean provided = referent.filter(e -> e.source().origin() != Origin.LIBRARY).isEmpty();
    if (name.position() == Occurrence.Position.COMMAND && provided) {
      return ShellCommand.vocabulary(State.EMPTY).stream()
          .filter(usage -> usage.name().equals(name.name()))
          .findFirst()
          .map(this::help);
    }
    boolean ofGoal =
        name.position() != Occurrence.Position.CASE
            && referent
                .filter(e -> e.kind() != NameKind.VARIABLE && e.kind() != NameKind.ATOM)
                .isEmpty()
            && referent.filter(e -> e.is(Entity.Trait.INNER)).isEmpty();
    return (ofGoal ? inGoal() : Optional.<NameHover>empty()).or(() -> referent.map(this::declared));
  }

  private NameHover help(Usage usage) {
    String fails = usage.fails().isEmpty() ? "" : "\n\nWhen it fails: " + usage.fails();
    return new NameHover(name.span(), usage.synopsis(), Manual.description(usage) + fails, "");
  }

  /** An atom, hypothesis or variable of the goal that the line acts on, or of one that it makes. */
  private Optional<NameHover> inGoal() {
    Optional<Sentence> line =
        snapshot.sentenceAt(name.span().start()).filter(s -> !s.command().isDeclaration());
    int after = name.token().end();
    if (line.isEmpty()
        || snapshot
            .text()
            .substring(after, line.get().span().end())
            .stripLeading()
            .startsWith(":=")) {
      return Optional.empty();
    }
    return Stream.concat(line.get().before().stream(), line.get().after().stream())
        .map(NextWords::new)
        .flatMap(goal -> goal.inGoal(name.name()).stream())
        .findFirst()
        .map(text -> new NameHover(name.span(), Spelling.name(name.name()) + ": " + text, "", ""));
  }

  private NameHover declared(Entity entity) {
    Entity owner = entity.owner().orElse(entity);
    String of = entity.equals(owner) ? "" : " of " + Spelling.name(owner.name());
    String role = (entity.kind() == NameKind.ATOM ? "an " : "a ") + entity.kind().word() + of;
    return switch (entity.kind()) {
      case VARIABLE, TYPE_VARIABLE, ATOM ->
          new NameHover(
              name.span(), Spelling.name(entity.name()) + sortOf(entity, owner), "", role);
      case LEMMA -> quoted(entity, verdict(entity));
      case FUNCTION -> quoted(entity, totality(entity));
      default -> quoted(entity, of.isEmpty() ? "" : role);
    };
  }

  private NameHover quoted(Entity entity, String status) {
    List<String> lines = generatedClaim(entity).orElse(entity.text()).lines().toList();
    String code =
        lines.stream().limit(MOST_LINES).collect(Collectors.joining("\n"))
            + (lines.size() > MOST_LINES ? "\n  …" : "");
    boolean here = entity.source().file().equals(file.source().file());
    String from = here ? "" : "from " + entity.source().file().getFileName();
    return new NameHover(
        name.span(),
        code,
        commentAbove(entity),
        Stream.of(status, from).filter(part -> !part.isEmpty()).collect(Collectors.joining("; ")));
  }

  private Optional<String> generatedClaim(Entity lemma) {
    State state = snapshot.lastState();
    return lemma.kind() != NameKind.LEMMA || lemma.owner().isEmpty()
        ? Optional.empty()
        : file.names().namesOf(lemma).stream()
            .flatMap(each -> Stream.ofNullable(state.lemmas().get(each)))
            .findFirst()
            .map(theorem -> printer(state).statement("lemma", List.of(theorem.claim())).strip());
  }

  private static Printer printer(State state) {
    return new Printer(state.scope(), Printer.Style.ASCII).withNotation();
  }

  private String verdict(Entity lemma) {
    if (lemma.source().origin() == Origin.LIBRARY) {
      return "proved";
    }
    State state = snapshot.lastState();
    List<String> names = file.names().namesOf(lemma);
    for (Result result : state.results()) {
      if (names.contains(result.name()) && result.origin() != Result.Origin.STATED) {
        return result.origin() == Result.Origin.ASSUMED ? "assumed" : "proved";
      }
    }
    ResultText text = new ResultText(state, TextStyle.PLAIN);
    List<GoalStatus> parts =
        GoalStatus.of(state).stream()
            .filter(s -> names.contains(s.name()) || names.contains(ClaimParts.whole(s.name())))
            .toList();
    if (!snapshot.isChecked() && (parts.isEmpty() || parts.get(0).result().isEmpty())) {
      return "not checked yet";
    }
    if (parts.isEmpty()) {
      return lemma.owner().isPresent()
          ? "not proved"
          : "not stated: it has an error, or was withdrawn";
    }
    String lines = parts.stream().map(text::inFull).collect(Collectors.joining("\n"));
    String lead = Spelling.name(parts.get(0).name()) + ": ";
    return parts.size() == 1 && lines.startsWith(lead) ? lines.substring(lead.length()) : lines;
  }

  private String totality(Entity function) {
    State state = snapshot.lastState();
    List<String> names = file.names().namesOf(function);
    if (!function.is(Entity.Trait.DEF)
        || names.stream().noneMatch(each -> state.scope().predicate(each).isPresent())) {
      return "";
    }
    boolean hasLemma = names.stream().anyMatch(each -> state.lemmas().containsKey(each + ".total"));
    boolean stated =
        state.results().stream()
            .filter(result -> result.origin() != Result.Origin.DEFINED)
            .anyMatch(result -> names.stream().anyMatch(n -> result.name().equals(n + ".total")));
    // A lemma of the user's own may have a condition, or rest on a sorry.
    return stated
        ? "see " + Spelling.name(function.name() + ".total")
        : hasLemma ? "total" : "not shown to be total";
  }

  /** Such as {@code ": Int"}; empty if the declaration has not been checked. */
  private String sortOf(Entity variable, Entity owner) {
    boolean here = owner.source().file().equals(file.source().file());
    Optional<State> state =
        here
            ? snapshot.sentenceAt(owner.nameSpan().start()).flatMap(Sentence::after)
            : Optional.of(snapshot.lastState());
    if (variable.kind() != NameKind.VARIABLE
        || variable.is(Entity.Trait.INNER)
        || state.isEmpty()) {
      return "";
    }
    return variablesOf(owner, state.get())
        .filter(each -> each.name().equals(variable.name()))
        .findFirst()
        .map(each -> ": " + printer(state.get()).sort(each.sort()))
        .orElse("");
  }

  private Stream<Var> variablesOf(Entity owner, State state) {
    if (owner.kind() == NameKind.CLAUSE) {
      return file.names().namesOf(owner.owner().orElseThrow()).stream()
          .flatMap(each -> state.scope().predicate(each).stream())
          .flatMap(predicate -> predicate.clauses().stream())
          .filter(
              c ->
                  c.label().replaceFirst("_\\d+$", "").equals(owner.name())
                      || c.label().equals(owner.name()))
          .flatMap(clause -> clause.variables().stream());
    }
    List<String> names = file.names().namesOf(owner);
    Stream<Claim> open = state.open().stream().map(Statement::claims).flatMap(List::stream);
    return Stream.concat(open, state.results().stream().map(Result::claim))
        .filter(claim -> names.contains(ClaimParts.whole(claim.name())))
        .flatMap(c -> Stream.concat(c.variables().stream(), c.head().witnesses().stream()));
  }

  /** The comment that ends on the line above, if the declaration starts its own line. */
  private static String commentAbove(Entity entity) {
    if (entity.source().origin() == Origin.FOREIGN || entity.text().isEmpty()) {
      return "";
    }
    String text = entity.source().withPlainLineEnds();
    int start = entity.declaration().start();
    int lineStart = text.lastIndexOf('\n', start - 1) + 1;
    if (!text.substring(lineStart, start).matches("\\s*[|=]?\\s*")) {
      return "";
    }
    Deque<String> lines = new ArrayDeque<>();
    int open = 0;
    while (lineStart > 0) {
      int previous = text.lastIndexOf('\n', lineStart - 2) + 1;
      String line = text.substring(previous, lineStart - 1).strip();
      if (open == 0 && line.startsWith("--")) {
        lines.addFirst(line.replaceFirst("^-- ?", ""));
      } else if (open > 0 || line.endsWith("*/")) {
        open += line.split("\\*/", -1).length - line.split("/\\*", -1).length;
        if (open <= 0 && !line.startsWith("/*")) {
          return "";
        }
        lines.addFirst(line.replaceFirst("\\s*\\*/$", "").replaceFirst("^/?\\*+ ?", ""));
      } else {
        break;
      }
      lineStart = previous;
    }
    return open > 0 ? "" : String.join("\n", lines).strip();
  }
}
