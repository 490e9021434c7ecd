package org.inkhorn.server.names.index;

import java.util.List;
import java.util.Optional;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.syntax.parse.Token;
import org.jspecify.annotations.Nullable;

/**
 * A name in the text, or a part of one: {@code m.Mult.step} has three.
 *
 * @param from where the part starts in the token's text, which has no quotes
 * @param candidates what it may refer to; none if it is built in, made by a step, or a mistake
 * @param certain whether it refers to its one candidate, whatever the goal is
 * @param within the statement in whose proof it stands, or the tactic in whose body
 */
public record Occurrence(
    Token token,
    int from,
    int to,
    Position position,
    List<Entity> candidates,
    boolean certain,
    @Nullable Entity within) {

  /** Where a name can stand. */
  public enum Position {
    /** It is being declared. */
    DECLARING,
    /** Elsewhere in a declaration. */
    DECLARATION,
    /** The first word of a tactic or a command. */
    COMMAND,
    /** An argument of a tactic, which is read when it meets a goal. */
    ARGUMENT,
    /** An argument that is known to stand for an atom. */
    ATOM,
    /** An argument of which the text does not tell what kind of thing it stands for. */
    OPAQUE,
    /** A label after {@code case}. */
    CASE
  }

  public String name() {
    return token.text().substring(from, to);
  }

  /** The part's own characters, or the whole token if that has quotes or a sigil. */
  public Span span() {
    return token.kind() == Token.Kind.WORD
        ? new Span(token.start() + from, token.start() + to)
        : new Span(token.start(), token.end());
  }

  public Optional<Entity> only() {
    return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
  }
}
