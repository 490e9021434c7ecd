package org.inkhorn.frontend.ocaml.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** Parses expressions, with OCaml's precedences. */
final class ExpressionParser {
  private static final Set<Integer> RIGHT_ASSOCIATIVE = Set.of(1, 2, 4, 5, 8);

  /** An attribute is a postfix operator just looser than this level, that of {@code ::}. */
  private static final int ABOVE_ATTRIBUTES = 5;

  private final OcamlTokens in;
  private final PatternParser patterns;

  ExpressionParser(OcamlTokens in) {
    this.in = in;
    this.patterns = new PatternParser(in);
  }

  Syntax sequence() {
    Syntax first = single();
    return in.accept(";") && atExpression()
        ? new Syntax.Let(first.place(), Item.Values.discarding(first), in.nested(this::sequence))
        : first;
  }

  private boolean atExpression() {
    return atSimple()
        || in.at("let", "match", "try", "fun", "function", "if", "assert")
        || atSign();
  }

  private boolean atSign() {
    return in.at("-", "-.", "+", "+.");
  }

  private Syntax single() {
    return Syntax.tuple(in.separated(",", () -> binary(1)));
  }

  /** How tightly the token binds as an infix operator; 0 if it is none. */
  private static int level(OcamlToken token) {
    if (token.kind() != OcamlToken.Kind.OPERATOR) {
      return token.is("::") ? 5 : 0;
    }
    return switch (token.text()) {
      case "||", "or" -> 1;
      case "&&", "&" -> 2;
      case "!=" -> 3;
      case "mod", "land", "lor", "lxor" -> 7;
      case "lsl", "lsr", "asr" -> 8;
      default ->
          switch (token.text().charAt(0)) {
            case '=', '<', '>', '|', '&', '$' -> 3;
            case '@', '^' -> 4;
            case '+', '-' -> 6;
            case '*', '/', '%' -> token.text().startsWith("**") ? 8 : 7;
            default -> 0;
          };
    };
  }

  private Syntax binary(int least) {
    Syntax left = in.nested(this::unary);
    for (int links = 1; level(in.peek()) >= least; links++) {
      if (least >= ABOVE_ATTRIBUTES && in.afterAttribute()) {
        // In a + b [@x] * c the attribute ends the sum, which is then multiplied.
        break;
      }
      in.requireRoomFor(links);
      OcamlToken operator = in.next();
      int level = level(operator);
      Syntax right = in.nested(() -> binary(RIGHT_ASSOCIATIVE.contains(level) ? level : level + 1));
      left =
          operator.is("::")
              ? Syntax.cons(left, right)
              : new Syntax.Apply(
                  left.place(),
                  new Syntax.Name(operator.place(), operator.text()),
                  List.of(left, right));
    }
    return left;
  }

  private Syntax unary() {
    OcamlToken first = in.peek();
    Place place = first.place();
    if (atSign()) {
      in.next();
      Syntax operand = in.nested(this::unary);
      if (operand instanceof Syntax.Constant c
          && (c.token().kind() == OcamlToken.Kind.FLOAT
              || (c.token().kind() == OcamlToken.Kind.INT && first.text().length() == 1))) {
        return new Syntax.Constant(
            place, first.text().startsWith("-") ? c.token().negated() : c.token());
      }
      return new Syntax.Apply(place, new Syntax.Name(place, "~" + first.text()), List.of(operand));
    }
    if (in.accept("let")) {
      if (in.at("exception", "module")) {
        throw Unsupported.at(place, "local " + in.peek().text() + "s");
      }
      if (in.accept("open")) {
        String module = in.qualified(OcamlToken.Kind.UPPER, "a module");
        in.close("in", first);
        return new Syntax.Open(place, module, sequence());
      }
      return body(first, values());
    }
    if (in.accept("if")) {
      Syntax condition = sequence();
      in.close("then", first);
      return new Syntax.If(place, condition, single(), in.accept("else") ? single() : null);
    }
    if (in.accept("match") || in.accept("try")) {
      Syntax subject = sequence();
      in.close("with", first);
      List<Syntax.Case> cases = cases(first);
      if (first.is("match") && cases.stream().allMatch(Syntax.Case::exceptional)) {
        throw new InputError(place, "this match needs a case that is not an exception");
      }
      return new Syntax.Match(place, subject, cases);
    }
    if (in.accept("function")) {
      return new Syntax.Fun(place, cases(first));
    }
    if (in.accept("fun")) {
      return abstraction(patterns.simple(), "->");
    }
    return in.accept("assert") ? new Syntax.Assert(place, simple()) : application();
  }

  /** What follows the bindings of a {@code let}. */
  Syntax body(OcamlToken let, Item.Values values) {
    in.close("in", let);
    return new Syntax.Let(let.place(), values, sequence());
  }

  /** What follows {@code let}. */
  Item.Values values() {
    if (in.at(OcamlToken.Kind.OPERATOR) && !in.at("-")) {
      throw Unsupported.at(in.place(), "binding operators");
    }
    boolean attributed = in.afterAttribute();
    boolean recursive = in.accept("rec");
    List<Item.Binding> bindings = in.separated("and", this::binding);
    return new Item.Values(recursive, bindings, attributed || in.afterItemAttribute());
  }

  private Item.Binding binding() {
    Syntax pattern = patterns.pattern();
    if (pattern instanceof Syntax.Name && patterns.atSimple()) {
      return new Item.Binding(pattern, abstraction(patterns.simple(), "="));
    }
    return new Item.Binding(pattern, result("="));
  }

  private Syntax abstraction(Syntax parameter, String arrow) {
    Syntax body = patterns.atSimple() ? abstraction(patterns.simple(), arrow) : result(arrow);
    return new Syntax.Fun(
        parameter.place(), List.of(new Syntax.Case(parameter, null, body, false)));
  }

  private Syntax result(String arrow) {
    TypeSyntax type =
        !in.accept(":") ? null : arrow.equals("=") ? TypeSyntax.parse(in) : TypeSyntax.applied(in);
    in.expect(arrow);
    Syntax body = sequence();
    return type == null ? body : new Syntax.Annotated(body.place(), body, type);
  }

  private List<Syntax.Case> cases(OcamlToken keyword) {
    in.accept("|");
    return in.separated(
        "|",
        () -> {
          boolean marked = keyword.is("match") && in.accept("exception");
          Syntax pattern = marked ? patterns.afterException() : patterns.pattern();
          Syntax guard = in.accept("when") ? sequence() : null;
          in.expect("->");
          return new Syntax.Case(pattern, guard, sequence(), marked || keyword.is("try"));
        });
  }

  private Syntax application() {
    boolean named = in.at(OcamlToken.Kind.UPPER);
    Syntax head = simple();
    if (named && head instanceof Syntax.Construct c && c.argument() == null && atSimple()) {
      return new Syntax.Construct(c.place(), c.name(), simple());
    }
    List<Syntax> arguments = new ArrayList<>();
    while (atSimple()) {
      arguments.add(simple());
    }
    return arguments.isEmpty() ? head : new Syntax.Apply(head.place(), head, arguments);
  }

  private boolean atPrefix() {
    return in.at(OcamlToken.Kind.OPERATOR) && level(in.peek()) == 0;
  }

  private boolean atSimple() {
    return in.at(OcamlToken.Kind.LOWER)
        || in.at(OcamlToken.Kind.UPPER)
        || in.peek().isConstant()
        || atPrefix()
        || in.at("(", "[", "{", "begin", "true", "false");
  }

  private Syntax simple() {
    Syntax subject = atom();
    while (in.accept(".")) {
      in.refuse("(", "arrays");
      in.refuse("[", "operations on strings");
      subject =
          new Syntax.Select(
              subject.place(), subject, in.qualified(OcamlToken.Kind.LOWER, "a field"));
    }
    return subject;
  }

  private Syntax atom() {
    Place place = in.place();
    String qualifier = in.qualifier();
    OcamlToken first = in.peek();
    if (in.atValueName()) {
      return new Syntax.Name(place, qualifier + in.valueName());
    }
    if (in.at(OcamlToken.Kind.UPPER) || in.at("true", "false")) {
      return new Syntax.Construct(place, qualifier + in.next().text(), null);
    }
    if (!qualifier.isEmpty()) {
      return new Syntax.Open(place, qualifier.substring(0, qualifier.length() - 1), atom());
    }
    if (first.isConstant()) {
      return new Syntax.Constant(place, in.next());
    }
    if (atPrefix()) {
      return new Syntax.Apply(
          place, new Syntax.Name(place, in.next().text()), List.of(in.nested(this::atom)));
    }
    if (in.accept("[")) {
      return Syntax.list(place, in.until("]", first, this::single));
    }
    if (in.accept("{")) {
      return fields(first);
    }
    if (!in.accept("(") && !in.accept("begin")) {
      throw in.expected("an expression");
    }
    if (in.at("module", "val")) {
      throw Unsupported.at(place, "first-class modules");
    }
    String closer = first.is("(") ? ")" : "end";
    Syntax inner = in.at(closer) ? new Syntax.Tuple(place, List.of()) : sequence();
    if (in.accept(":")) {
      inner = new Syntax.Annotated(place, inner, TypeSyntax.parse(in));
    }
    in.close(closer, first);
    return inner;
  }

  private Syntax fields(OcamlToken opener) {
    int ahead = 0;
    while (in.peek(ahead).kind() == OcamlToken.Kind.UPPER && in.peek(ahead + 1).is(".")) {
      ahead += 2;
    }
    Syntax base = null;
    if (Stream.of("=", ";", "}").noneMatch(in.peek(ahead + 1)::is)) {
      base = application();
      in.expect("with");
    }
    if (in.at("}")) {
      throw in.expected("a field");
    }
    return new Syntax.Fields(
        opener.place(), base, in.until("}", opener, () -> PatternParser.field(in, this::single)));
  }
}
