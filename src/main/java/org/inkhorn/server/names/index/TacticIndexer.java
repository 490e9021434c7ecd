package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.NameTable.Entry;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.server.names.index.Occurrence.Position;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.builtin.Tactics;
import org.jspecify.annotations.Nullable;

/**
 * Indexes a line of the tactic language, or the definition of a tactic. The argument of a defined
 * tactic is read in the way that its body uses the parameter.
 */
final class TacticIndexer {
  private static final Set<String> COMBINATORS =
      Set.of("try", "repeat", "first", "progress", "single", "skip", "fail");
  private static final Set<String> SOURCES =
      Set.of("atoms", "unopened", "hypotheses", "lemmas", "clauses");

  /** Tactics as arguments of tactics, beyond which names are left unknown. */
  private static final int DEEPEST = 200;

  private final IndexBuilder index;
  private final Command command;
  private final Optional<NameTable> standard;

  /** The parameters, and then the names that {@code pick} has bound. */
  private final List<Entity> bound = new ArrayList<>();

  private final ArgumentIndexer arguments;
  private @Nullable Entity defined;
  private int nesting;

  TacticIndexer(
      IndexBuilder index, Command command, ProofScope proof, Optional<NameTable> standard) {
    this.index = index;
    this.command = command;
    this.standard = standard;
    this.arguments = new ArgumentIndexer(index, proof, bound);
  }

  void definition() {
    CommandReader in = command.cursor();
    Token keyword = in.next();
    if (!in.atName()) {
      return;
    }
    Entity tactic = index.declare(NameKind.TACTIC, in.next(), null);
    List<Token> tokens = command.tokens();
    tactic.declaration = new Span(keyword.start(), tokens.get(tokens.size() - 1).end());
    index.names.add(Space.TACTICS, tactic, keyword.start());
    index.enter(Position.ARGUMENT, tactic);
    while (in.atName()) {
      bound.add(index.declare(NameKind.VARIABLE, in.next(), tactic));
    }
    tactic.arity = bound.size();
    defined = tactic;
    in.accept("=");
    tactics(in);
  }

  /** A picked name is in scope up to the next separator or closing bracket of its own depth. */
  void tactics(CommandReader in) {
    int outer = bound.size();
    List<Integer> boundAtBracket = new ArrayList<>(List.of(outer));
    while (!in.atEnd()) {
      Token word = in.next();
      int last = boundAtBracket.size() - 1;
      if (word.is("(") || word.is("[")) {
        boundAtBracket.add(bound.size());
      } else if (word.is(";") || word.is("|") || word.is(")") || word.is("]")) {
        bound.subList(boundAtBracket.get(last), bound.size()).clear();
        if (last > 0 && (word.is(")") || word.is("]"))) {
          boundAtBracket.remove(last);
        }
      } else if (word.is("pick")) {
        builtIn(word);
        pick(in);
      } else if (word.isName() && COMBINATORS.contains(word.text())) {
        builtIn(word);
      } else if (word.isName()) {
        call(word, in);
      }
    }
    bound.subList(outer, bound.size()).clear();
  }

  private void pick(CommandReader in) {
    if (!in.atName()) {
      return;
    }
    Entity picked = index.declare(NameKind.VARIABLE, in.next(), defined);
    if (in.accept("from") && in.atName() && !in.at("in")) {
      List<Token> source = TokenRuns.argument(in);
      if (!SOURCES.contains(source.get(0).text())) {
        arguments.read(TokenRuns.reader(command, source), ArgumentRole.ATOM, "");
      }
    }
    in.accept("in");
    bound.add(picked);
  }

  private void call(Token word, CommandReader line) {
    boolean forced = line.at("@") && line.peek(1).is(Spelling.BUILT_IN);
    if (forced) {
      line.next();
      line.next();
    }
    List<Token> tokens = new ArrayList<>();
    while (!line.atEnd() && !line.at(";", "|", ")", "]")) {
      tokens.addAll(TokenRuns.balanced(line));
    }
    CommandReader in = TokenRuns.reader(command, tokens);
    Optional<Entry> own = forced ? Optional.empty() : index.names.tactic(word.text());
    Optional<Entry> definition = own.or(() -> standard.flatMap(all -> all.tactic(word.text())));
    if (arguments.substitutes(word, ArgumentRole.TACTIC)) {
      arguments.read(in, ArgumentRole.UNKNOWN, "");
    } else if (definition.isPresent()) {
      Entity tactic = definition.get().entity();
      for (NameTable.Part part : definition.get().parts()) {
        index.note(word, part.from(), part.to(), Position.COMMAND, List.of(part.entity()), true);
      }
      if (own.isEmpty() && word.is("induction")) {
        arguments.read(in, ArgumentRole.SUBJECT, word.text());
      } else {
        actual(tactic, in);
      }
    } else {
      builtIn(word);
      Usage.Argument first =
          Tactics.named(word.text())
              .map(tactic -> tactic.usage().arguments())
              .orElse(Usage.Argument.TOPIC);
      arguments.ofBuiltIn(in, word.text(), first);
    }
  }

  private void builtIn(Token word) {
    index.note(word, 0, word.text().length(), Position.COMMAND, List.of(), false);
  }

  private void actual(Entity tactic, CommandReader in) {
    for (int i = 0; !in.atEnd(); i++) {
      CommandReader argument = TokenRuns.reader(command, TokenRuns.argument(in));
      in.accept(",");
      Set<ArgumentRole> roles = i < tactic.arity ? tactic.members.get(i).roles : Set.of();
      ArgumentRole role = roles.size() == 1 ? roles.iterator().next() : ArgumentRole.UNKNOWN;
      if (tactic.equals(defined) && arguments.substitutes(argument.peek(), null)) {
        // A parameter that is only handed on to a recursive call gains no role by that.
        argument.next();
      }
      if (role == ArgumentRole.TACTIC && nesting < DEEPEST) {
        nesting++;
        tactics(argument);
        nesting--;
      } else {
        arguments.read(argument, role, "");
      }
    }
  }
}
