package org.inkhorn.server.names.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.server.names.index.NameTable.Entry;
import org.inkhorn.server.names.index.NameTable.Part;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.server.names.index.Occurrence.Position;
import org.inkhorn.shell.NameKind;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.language.TacticDefinitions;
import org.inkhorn.workspace.interpreter.Keyword;

/** Indexes a script command by command, and keeps track of whose proof each step belongs to. */
public final class ScriptIndexer {
  /** Finds what an import brings in. */
  public interface Modules {
    Optional<FileIndex> imported(String path);
  }

  private final IndexBuilder index;
  private final Modules modules;
  private final Optional<NameTable> standard;
  private final List<FileIndex.Import> imports = new ArrayList<>();
  private final List<Command> commands = new ArrayList<>();

  /** The proof under way, and then those that it has interrupted. */
  private final Deque<ProofScope> proofs = new ArrayDeque<>();

  private ScriptIndexer(IndexedText text, Modules modules, Optional<NameTable> standard) {
    this.index = new IndexBuilder(text);
    this.modules = modules;
    this.standard = standard;
  }

  /** {@code standard} has the tactics that need no import. */
  public static FileIndex of(IndexedText text, Modules modules, Optional<NameTable> standard) {
    ScriptIndexer indexer = new ScriptIndexer(text, modules, standard);
    CommandSplitter splitter = new CommandSplitter(new Source("", text.withPlainLineEnds()));
    while (splitter.hasNext()) {
      Command command = splitter.next();
      int kept = command.tokens().size() - 1;
      if (command.isDeclaration() && !command.startsWith("opaque")) {
        splitter.resumeWithin(command);
        kept = CommandSplitter.ownPart(command).tokens().size() - 1;
      }
      indexer.takeUnfinished(command, command.tokens().subList(0, kept));
    }
    return indexer.index.build(List.copyOf(indexer.imports), List.copyOf(indexer.commands));
  }

  /** A statement that lacks its full stop has run on into its proof, which starts with a tactic. */
  private void takeUnfinished(Command whole, List<Token> tokens) {
    boolean runsOn = whole.startsWith("lemma", "theorem") && !tokens.get(tokens.size() - 1).is(".");
    int from = 0;
    for (int i = 1; runsOn && i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.place().line() > tokens.get(i - 1).place().line()
          && (from > 0 || (token.isName() && isTactic(token.text())))) {
        take(TokenRuns.part(whole, tokens.subList(from, i)));
        from = i;
      }
    }
    boolean isWhole = from == 0 && tokens.size() == whole.tokens().size() - 1;
    take(isWhole ? whole : TokenRuns.part(whole, tokens.subList(from, tokens.size())));
  }

  private boolean isTactic(String word) {
    return index.names.tactic(word).isPresent() || TacticDefinitions.STANDARD.isTactic(word);
  }

  private void take(Command command) {
    commands.add(command);
    Token first = command.tokens().get(0);
    boolean hidden = index.names.tactic(first.text()).isPresent() && !command.isDef();
    boolean declares = Command.declares(first) || (command.startsWith("def", "alias") && !hidden);
    if (declares) {
      index.enter(Position.DECLARATION, null);
      keyword(first);
      declaration(command);
      return;
    }
    ProofScope proof = proofs.isEmpty() ? new ProofScope(List.of()) : proofs.getFirst();
    index.enter(Position.ARGUMENT, proof.statement());
    int end = command.tokens().get(command.tokens().size() - 1).end();
    Optional<Keyword> keyword = Keyword.of(command);
    if (keyword.isEmpty() && (hidden || !first.is("view"))) {
      new TacticIndexer(index, command, proof, standard).tactics(command.cursor());
      extend(proof, end);
      return;
    }
    keyword(first);
    if (command.startsWith("qed", "abort")) {
      extend(proof, end);
      proofs.poll();
    } else if (command.startsWith("goal")) {
      goal(command.tokens().get(1));
    } else {
      query(command, proof);
    }
  }

  /** A proof that {@code goal} has taken up is no part of its statement's extent. */
  private void extend(ProofScope proof, int end) {
    if (proof.followsStatement && !proof.claims.isEmpty()) {
      proof.claims.get(proof.claims.size() - 1).end = end;
    }
  }

  private void keyword(Token word) {
    index.note(word, 0, word.text().length(), Position.COMMAND, List.of(), false);
  }

  private void declaration(Command command) {
    DeclarationIndexer declaration = new DeclarationIndexer(index, command);
    switch (command.tokens().get(0).text()) {
      case "type", "opaque" -> declaration.types();
      case "alias" -> declaration.alias();
      case "function" -> declaration.function();
      case "inductive" -> declaration.predicates(false);
      case "def" -> declaration.predicates(true);
      case "assume" -> declaration.claims();
      case "lemma", "theorem" -> {
        proofs.push(new ProofScope(declaration.claims()));
        proofs.getFirst().followsStatement = true;
      }
      case "tactic" ->
          new TacticIndexer(index, command, new ProofScope(List.of()), standard).definition();
      case "import" -> importing(command.cursor());
      default -> {}
    }
  }

  private void importing(CommandReader in) {
    in.next();
    if (!in.atString()) {
      return;
    }
    Token path = in.next();
    String prefix = "";
    List<Part> lead = List.of();
    if (in.accept("as") && in.atName()) {
      Entity name = index.declare(NameKind.MODULE, in.next(), null);
      name.description = "import " + Spelling.string(path.text()) + " as " + name.name() + ".";
      prefix = name.name() + ".";
      lead = List.of(new Part(name, 0, name.name().length()));
    }
    Optional<FileIndex> module = modules.imported(path.text());
    imports.add(new FileIndex.Import(path.text(), prefix, IndexBuilder.span(path), module));
    if (module.isPresent()) {
      index.names.include(module.get(), prefix, lead, path.end());
    }
  }

  /** Which proof comes after this one depends on the goals, so the others are forgotten. */
  private void goal(Token name) {
    proofs.clear();
    if (!name.isName()) {
      return;
    }
    Optional<Entry> statement =
        Stream.of(ClaimParts.whole(name.text()), name.text())
            .flatMap(whole -> index.names.meanings(Space.LEMMAS, whole).stream())
            .reduce((earlier, later) -> later);
    index.use(name, statement);
    statement.ifPresent(entry -> proofs.push(new ProofScope(entry.entity().group)));
  }

  /** A file skips its queries, so here a name is taken for whatever it can be. */
  private void query(Command command, ProofScope proof) {
    CommandReader in = command.cursor();
    in.next();
    if (command.startsWith("eval")) {
      new ArgumentIndexer(index, proof, List.of()).read(in, ArgumentRole.TERM, "");
    }
    while (command.startsWith("show", "help") && in.atName()) {
      Token name = in.next();
      index.use(
          name,
          Stream.of(Space.values())
              .flatMap(space -> index.names.meanings(space, name.text()).stream())
              .findFirst());
    }
  }
}
