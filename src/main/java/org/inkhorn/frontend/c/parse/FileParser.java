package org.inkhorn.frontend.c.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.frontend.c.parse.CToken.Kind;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Parses declarations: of functions, globals and locals. */
public final class FileParser {
  private final CTokens in;
  private final Function<CExpr, Term> constants;
  private final CProgram program = new CProgram();
  private final BlockScopes scopes = new BlockScopes(program.functions.keySet());
  private final Set<Var> initialised = new HashSet<>();

  private FileParser(CTokens in, Function<CExpr, Term> constants) {
    this.in = in;
    this.constants = constants;
  }

  /** {@code constants} gives the value of a global's initialiser, or refuses it. */
  public static CProgram parse(List<CToken> tokens, Function<CExpr, Term> constants) {
    FileParser parser = new FileParser(new CTokens(tokens), constants);
    while (!parser.in.atEnd()) {
      parser.topLevel();
    }
    CProgram program = parser.program;
    program.functions.values().removeIf(f -> LibraryFunction.isUsualDefinition(f, program));
    program.link();
    return program;
  }

  private void topLevel() {
    if (in.accept(";") || skipPrototype()) {
      return;
    }
    Specifiers specifiers = Specifiers.parse(in);
    if (CTokens.isName(in.peek()) && in.peek(1).is("(")) {
      function(new CFunction(in.name(), specifiers.sort()));
    } else {
      variables(specifiers, null);
    }
  }

  /** A prototype may have any types, since only a function with a body here can be called. */
  boolean skipPrototype() {
    int ahead = 0;
    while ((in.peek(ahead).kind() == Kind.WORD && !in.peek(ahead).is("typedef"))
        || in.peek(ahead).is("*")) {
      // In "int x __asm(...);" a new variable hides x, which skipping it would leave in view.
      if (ahead > 0
          && Specifiers.startAt(in.peek(ahead - 1))
          && in.peek(ahead + 1).kind() == Kind.WORD
          && scopes.find(in.peek(ahead)).isPresent()) {
        return false;
      }
      ahead++;
    }
    if (ahead < 2 || !CTokens.isName(in.peek(ahead - 1)) || !in.peek(ahead).is("(")) {
      return false;
    }
    int level = 0;
    do {
      CToken token = in.peek(ahead++);
      if (token.kind() == Kind.END) {
        return false;
      }
      level += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    } while (level > 0);
    if (!in.peek(ahead).is(";")) {
      return false;
    }
    while (!in.accept(";")) {
      in.next();
    }
    return true;
  }

  private void function(CFunction function) {
    if (LibraryFunction.marksFailure(function.name.text())) {
      in.skipGroup("(", ")");
      in.skipGroup("{", "}");
      return;
    }
    if (program.functions.put(function.name.text(), function) != null) {
      throw function.name.error(function.name.text() + " is already defined");
    }
    function.body =
        scopes.scoped(
            () -> {
              parameters(function);
              return new StatementParser(in, scopes, this, function).block();
            });
  }

  private void parameters(CFunction function) {
    in.expect("(");
    if (in.peek().is("void") && in.peek(1).is(")")) {
      in.next();
    }
    if (!in.peek().is(")")) {
      do {
        if (function.isMain() && function.parameters.size() == 1 && in.accept("char")) {
          // Only a use of argv is an error.
          while (!in.atEnd() && !in.peek().is(")")) {
            CToken token = in.next();
            if (CTokens.isName(token) && !CTokens.isName(in.peek())) {
              scopes.bindPointer(token);
            }
          }
        } else {
          Specifiers specifiers = Specifiers.parse(in);
          function.parameters.add(declare(specifiers, in.name()));
        }
      } while (in.accept(","));
    }
    in.expect(")");
  }

  /** For the expressions in the function, or else in the initialiser of a global. */
  ExprParser expressions(@Nullable CFunction function) {
    return new ExprParser(in, scopes, program.globals, function);
  }

  private Var declare(Specifiers specifiers, CToken name) {
    Var variable = program.variable(name.text(), specifiers.sortOf(name));
    scopes.bind(name, new BlockScopes.Binding(variable, specifiers.words().contains("const")));
    return variable;
  }

  /** The rest of a declaration, in the function or else at the top level. */
  CStatement variables(Specifiers specifiers, @Nullable CFunction function) {
    List<CStatement> parts = new ArrayList<>();
    do {
      CToken name = in.name();
      if (function != null && specifiers.words().contains("extern")) {
        throw name.refusal("extern variables inside a function");
      }
      if (function == null || specifiers.words().contains("static")) {
        global(specifiers, name, function == null);
      } else {
        Var variable = declare(specifiers, name);
        parts.add(new CStatement.Declare(name, variable));
        if (in.peek().is("=")) {
          parts.add(
              new CStatement.Evaluate(
                  new CExpr.Assignment(
                      in.next(), variable, expressions(function).assignment(), false)));
        }
      }
    } while (in.accept(","));
    in.expect(";");
    return new CStatement.Sequence(parts);
  }

  private void global(Specifiers specifiers, CToken name, boolean topLevel) {
    Sort sort = specifiers.sortOf(name);
    Term value =
        in.accept("=")
            ? constants.apply(new CExpr.Cast(name, sort, expressions(null).assignment()))
            : null;
    Term earlier = topLevel ? scopes.find(name).map(BlockScopes.Binding::value).orElse(null) : null;
    if (value != null && earlier == null && specifiers.words().contains("const")) {
      scopes.bind(name, new BlockScopes.Binding(value, true));
      return;
    }
    Var variable =
        earlier instanceof Var same && same.sort().equals(sort) ? same : declare(specifiers, name);
    program.globals.add(variable);
    if (value != null) {
      if (!initialised.add(variable)) {
        throw name.error(name.text() + " is already defined");
      }
      program.initialValues.put(variable, value);
    } else if (!specifiers.words().contains("extern")) {
      program.initialValues.putIfAbsent(variable, Arithmetic.zero(sort));
    }
  }
}
