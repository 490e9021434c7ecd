package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Arity;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.parse.OcamlToken;
import org.inkhorn.frontend.ocaml.parse.Syntax;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** Finds the constructor that an expression or a pattern means, and lines up its fields. */
final class ConstructorLookup {
  private ConstructorLookup() {}

  /** The newest, unless the expected type calls for an older one. */
  private static Constructor choose(List<Constructor> candidates, OcamlType expected) {
    return candidates.stream()
        .filter(c -> expected.is(c.definition()))
        .findFirst()
        .orElse(candidates.get(0));
  }

  static Constructor constructor(
      Syntax.Construct construct, TypingScope scope, OcamlType expected) {
    return choose(
        scope.constructors(construct.place(), TypingScope.Space.CONSTRUCTOR, construct.name()),
        expected);
  }

  static List<Syntax> arguments(Syntax.Construct construct, Constructor constructor) {
    int arity = constructor.fields().size();
    Syntax argument = construct.argument();
    if (constructor.fields().contains(TypeDefinition.LOCATION.of())
        && !(argument instanceof Syntax.Wildcard)) {
      throw Unsupported.at(construct.place(), "arguments of " + construct.name() + " other than _");
    }
    List<Syntax> arguments =
        argument == null
            ? List.of()
            : argument instanceof Syntax.Wildcard
                ? Collections.nCopies(arity, argument)
                : arity > 1 && argument instanceof Syntax.Tuple tuple
                    ? tuple.items()
                    : List.of(argument);
    if (arguments.size() != arity) {
      throw new InputError(
          construct.place(),
          Arity.mismatch("the constructor " + construct.name(), arity, arguments.size()));
    }
    return arguments;
  }

  static Constructor owner(Place place, String field, TypingScope scope, OcamlType expected) {
    return choose(scope.constructors(place, TypingScope.Space.FIELD, field), expected);
  }

  static Constructor owner(Syntax.Fields record, TypingScope scope, OcamlType expected) {
    Syntax.Field first =
        record.fields().stream()
            .filter(f -> f.name().contains("."))
            .findFirst()
            .orElse(record.fields().get(0));
    List<String> labels =
        record.fields().stream().map(field -> Identifiers.unqualified(field.name())).toList();
    List<Constructor> candidates =
        new ArrayList<>(scope.constructors(first.place(), TypingScope.Space.FIELD, first.name()));
    candidates.sort(Comparator.comparing(c -> !c.labels().containsAll(labels)));
    return choose(candidates, expected);
  }

  /** What is written for each label. */
  static Map<String, Syntax> byLabel(Syntax.Fields record, Constructor owner) {
    Map<String, Syntax> written = new HashMap<>();
    for (Syntax.Field field : record.fields()) {
      String label = Identifiers.unqualified(field.name());
      if (!owner.labels().contains(label)) {
        throw new InputError(
            field.place(), "the type " + owner.definition().name + " has no field " + label);
      }
      if (written.put(label, field.value()) != null) {
        throw new InputError(field.place(), "the field " + label + " is given twice");
      }
    }
    return written;
  }

  /** A number, a string, {@code true} or {@code false}; null for anything else. */
  static @Nullable TypedExpr constant(Syntax syntax) {
    if (syntax instanceof Syntax.Constant constant) {
      OcamlToken token = constant.token();
      return token.kind() == OcamlToken.Kind.STRING
          ? new TypedExpr.Make(
              Constructor.string(token.text()), List.of(), TypeDefinition.STRING.of(), false)
          : new TypedExpr.Literal(
              token.number(),
              (token.kind() == OcamlToken.Kind.INT ? TypeDefinition.INT : TypeDefinition.FLOAT)
                  .of());
    }
    return syntax instanceof Syntax.Construct c
            && (c.name().equals("true") || c.name().equals("false"))
        ? new TypedExpr.Literal(Terms.truth(c.name().equals("true")), TypeDefinition.BOOL.of())
        : null;
  }
}
