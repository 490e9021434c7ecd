package org.inkhorn.tactic.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.builtin.Tactic;
import org.inkhorn.tactic.builtin.Tactics;

/**
 * The user's tactics, which hide those of the standard library and the built-in ones that are not
 * reserved by format 1. Never changes.
 */
public final class TacticDefinitions {
  public static final TacticDefinitions STANDARD = new TacticDefinitions(Map.of(), true);

  /** Read on first use, so that a run without it starts no slower. */
  private static final class Bundled {
    static final TacticDefinitions LIBRARY = read("tactics/standard.ih");

    private static TacticDefinitions read(String path) {
      TacticDefinitions library = new TacticDefinitions(Map.of(), false);
      for (CommandSplitter commands = new CommandSplitter(Sources.bundled(path));
          commands.hasNext(); ) {
        library = library.with(TacticDefinition.read(commands.next(), library));
      }
      return library;
    }
  }

  private final Map<String, TacticDefinition> own;
  private final boolean overLibrary;

  private TacticDefinitions(Map<String, TacticDefinition> own, boolean overLibrary) {
    this.own = own;
    this.overLibrary = overLibrary;
  }

  /** With the tactic that a {@code tactic} declaration defines. */
  public TacticDefinitions defining(Command command) {
    return with(TacticDefinition.read(command, this));
  }

  TacticDefinitions with(TacticDefinition definition) {
    return plus(new TacticDefinitions(Map.of(definition.name(), definition), false), "");
  }

  /** With the others too, each under this prefix. They hide those of the same name. */
  public TacticDefinitions plus(TacticDefinitions others, String prefix) {
    Map<String, TacticDefinition> all = new LinkedHashMap<>(own);
    others.own.forEach((name, definition) -> all.put(prefix + name, definition));
    return new TacticDefinitions(all, overLibrary);
  }

  Optional<TacticDefinition> named(String name) {
    return Optional.ofNullable(own.get(name))
        .or(() -> overLibrary ? Bundled.LIBRARY.named(name) : Optional.empty());
  }

  /** Whether this is the library's {@code saturate}, whose work is bounded, and not a user's. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isSaturate(TacticDefinition definition) {
    return definition == Bundled.LIBRARY.own.get("saturate");
  }

  /** Whether the user has defined this word, so that it hides whatever is built in. */
  public boolean hides(String word) {
    return own.containsKey(word);
  }

  /** Whether this word is a tactic that comes with Inkhorn, and that the user has not hidden. */
  public boolean isProvided(String word) {
    return isTactic(word) && !hides(word);
  }

  /** The built-in tactic of this name, unless a definition hides it. */
  Optional<Tactic> builtIn(String name) {
    return hides(name) ? Optional.empty() : Tactics.named(name);
  }

  /** Whether a command that starts with this word is a tactic. */
  public boolean isTactic(String word) {
    return word.equals("(") || Combinators.isBuiltIn(word) || named(word).isPresent();
  }

  /** The user's tactics, under the names that they go by here. */
  public List<Usage> usages() {
    return own.entrySet().stream()
        .map(
            entry -> {
              Usage usage = entry.getValue().usage();
              return new Usage(
                  entry.getKey() + usage.synopsis().substring(entry.getValue().name().length()),
                  usage.arguments(),
                  usage.summary(),
                  usage.details(),
                  usage.rule(),
                  usage.example(),
                  usage.fails());
            })
        .toList();
  }

  public static List<Usage> library() {
    return Bundled.LIBRARY.usages();
  }

  /** Every tactic and combinator that can be used. */
  public List<Usage> vocabulary() {
    return Stream.of(
            Tactics.usages().stream().filter(usage -> !hides(usage.name())).toList(),
            Combinators.usages(),
            usages(),
            overLibrary
                ? library().stream().filter(usage -> !hides(usage.name())).toList()
                : List.<Usage>of())
        .flatMap(List::stream)
        .toList();
  }
}
