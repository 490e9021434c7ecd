package org.inkhorn.frontend.ocaml.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.source.Place;

/** Parses the top level of a file. */
public final class ItemParser {
  private final OcamlTokens in;
  private final ExpressionParser expressions;

  private ItemParser(OcamlTokens in) {
    this.in = in;
    this.expressions = new ExpressionParser(in);
  }

  public static List<Item> parse(OcamlLexer lexer) {
    OcamlTokens in = new OcamlTokens(lexer);
    List<Item> items = new ItemParser(in).items();
    if (!in.at(OcamlToken.Kind.END)) {
      throw in.expected("a definition");
    }
    return items;
  }

  private List<Item> items() {
    List<Item> items = new ArrayList<>();
    boolean expressionAllowed = true;
    while (!in.at(OcamlToken.Kind.END) && !in.at("end")) {
      boolean separator = in.accept(";;");
      if (!separator) {
        items.add(item(expressionAllowed));
      }
      expressionAllowed = separator;
    }
    return items;
  }

  private Item item(boolean expressionAllowed) {
    OcamlToken first = in.peek();
    if (in.at("let") && Stream.of("open", "exception", "module").noneMatch(in.peek(1)::is)) {
      in.next();
      Item.Values values = expressions.values();
      return in.at("in") ? Item.Values.discarding(expressions.body(first, values)) : values;
    }
    if (in.accept("type")) {
      return new Item.Types(!in.accept("nonrec"), in.separated("and", this::definition));
    }
    if (in.accept("exception")) {
      Item.Member constructor = constructor();
      in.refuse("=", "renamed exceptions");
      return new Item.NewException(constructor);
    }
    if (in.accept("external")) {
      return external();
    }
    if (in.accept("open") || in.accept("include")) {
      in.accept("!");
      return new Item.Open(in.place(), module(), "", first.is("include"));
    }
    if (in.accept("module")) {
      return structure();
    }
    in.refuse("#", "toplevel directives");
    if (!expressionAllowed) {
      throw in.expected("a definition");
    }
    return Item.Values.discarding(expressions.sequence());
  }

  private Item external() {
    Place place = in.place();
    String name = in.valueName();
    in.expect(":");
    TypeSyntax type = TypeSyntax.parse(in);
    in.expect("=");
    String primitive = in.expect(OcamlToken.Kind.STRING, "a string").text();
    while (in.at(OcamlToken.Kind.STRING)) {
      in.next();
    }
    return new Item.External(place, name, type, primitive);
  }

  private String module() {
    Place place = in.place();
    String name = in.qualified(OcamlToken.Kind.UPPER, "a module");
    if (in.at("(")) {
      throw Unsupported.at(place, "functors");
    }
    return name;
  }

  private Item structure() {
    in.refuse("type", "module signatures");
    in.refuse("rec", "recursive modules");
    String name = in.expect(OcamlToken.Kind.UPPER, "the module's name").text();
    in.refuse("(", "functors");
    in.refuse(":", "module signatures");
    in.expect("=");
    OcamlToken opener = in.peek();
    if (!in.accept("struct")) {
      return new Item.Open(in.place(), module(), name, true);
    }
    List<Item> items = items();
    in.close("end", opener);
    return new Item.Structure(name, items);
  }

  private Item.Definition definition() {
    List<String> parameters = List.of();
    if (in.accept("(")) {
      parameters = in.separated(",", this::parameter);
      in.expect(")");
    } else if (!in.at(OcamlToken.Kind.LOWER)) {
      parameters = List.of(parameter());
    }
    OcamlToken name = in.expect(OcamlToken.Kind.LOWER, "the type's name");
    in.refuse("+=", "extensible types");
    TypeSyntax alias = null;
    boolean isRecord = false;
    List<Item.Member> members = List.of();
    if (in.accept("=")) {
      OcamlToken opener = in.peek();
      isRecord = in.accept("{");
      if (isRecord) {
        if (in.at("}")) {
          throw in.expected("a field");
        }
        members = in.until("}", opener, this::field);
      } else if (in.accept("|") || (in.at(OcamlToken.Kind.UPPER) && !in.peek(1).is("."))) {
        members = in.separated("|", this::constructor);
      } else {
        alias = TypeSyntax.parse(in);
      }
    }
    return new Item.Definition(name.place(), name.text(), parameters, alias, isRecord, members);
  }

  private String parameter() {
    if (in.at("+", "-")) {
      in.next();
    }
    return in.at("_")
        ? in.next().text()
        : in.expect(OcamlToken.Kind.TYPE_VARIABLE, "the type's name or a parameter").text();
  }

  private Item.Member field() {
    OcamlToken name = in.expect(OcamlToken.Kind.LOWER, "a field");
    in.expect(":");
    return new Item.Member(name.place(), name.text(), List.of(TypeSyntax.parse(in)));
  }

  private Item.Member constructor() {
    OcamlToken name = in.expect(OcamlToken.Kind.UPPER, "a constructor");
    in.refuse(":", "generalised algebraic datatypes");
    boolean hasFields = in.accept("of");
    if (hasFields && in.at("{")) {
      throw Unsupported.at(in.place(), "inline records");
    }
    return new Item.Member(
        name.place(), name.text(), hasFields ? TypeSyntax.factors(in) : List.of());
  }
}
