package org.inkhorn.server.lsp;

import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SymbolKind;
import org.inkhorn.shell.NameKind;

/**
 * The protocol's nearest kinds. Only those of its first version are used, which all clients know.
 */
final class NameIcons {
  private NameIcons() {}

  static CompletionItemKind inCompletion(NameKind kind) {
    return switch (kind) {
      case KEYWORD, TACTIC -> CompletionItemKind.Keyword;
      case TYPE, ALIAS, TYPE_VARIABLE -> CompletionItemKind.Class;
      case CONSTRUCTOR, CLAUSE, CASE -> CompletionItemKind.Constructor;
      case SELECTOR -> CompletionItemKind.Field;
      case PREDICATE -> CompletionItemKind.Interface;
      case FUNCTION -> CompletionItemKind.Function;
      case LEMMA, HYPOTHESIS -> CompletionItemKind.Reference;
      case VARIABLE -> CompletionItemKind.Variable;
      case ATOM -> CompletionItemKind.Value;
      case MODULE -> CompletionItemKind.Module;
      case FILE -> CompletionItemKind.File;
    };
  }

  static SymbolKind inOutline(NameKind kind) {
    return switch (kind) {
      case KEYWORD, TACTIC -> SymbolKind.Method;
      case TYPE, ALIAS, TYPE_VARIABLE -> SymbolKind.Class;
      case CONSTRUCTOR, CLAUSE, CASE -> SymbolKind.Constructor;
      case SELECTOR -> SymbolKind.Field;
      case PREDICATE -> SymbolKind.Interface;
      case FUNCTION -> SymbolKind.Function;
      case LEMMA, HYPOTHESIS -> SymbolKind.Constant;
      case VARIABLE, ATOM -> SymbolKind.Variable;
      case MODULE -> SymbolKind.Module;
      case FILE -> SymbolKind.File;
    };
  }
}
