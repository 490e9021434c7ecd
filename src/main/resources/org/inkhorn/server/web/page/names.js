// Completion, hover and going to a definition, from what the server knows of the names.

import { autocompletion } from "@codemirror/autocomplete";
import { hoverTooltip } from "@codemirror/view";
import { element } from "./dom.js";
import { notify } from "./notice.js";
import { coloured } from "./syntax.js";

const WORD = /[\p{L}_][\p{L}\p{N}_'.]*/u;

export function nameSupport(page) {
  // These come unasked, so a failure is not worth a message: the banner tells of a server that is gone.
  const ask = (name, offset) => (page.shared.disconnection ? null : page.shared.ask(name, { offset }).catch(() => null));

  async function complete(context) {
    if (!context.explicit && !context.matchBefore(WORD)) return null;
    const answer = await ask("complete", context.pos);
    if (!answer?.suggestions) return null;
    const typed = context.state.sliceDoc(answer.span.start, context.pos);
    // Enter after a whole word must start a new line, not take a longer word.
    if (!context.explicit && answer.suggestions.some(({ text }) => text === typed)) return null;
    return {
      from: answer.span.start,
      options: answer.suggestions
        .filter(({ text }) => context.explicit || text.startsWith(typed))
        .map(({ text, detail }, rank) => ({ label: text, detail, boost: -Math.min(rank, 99) })),
    };
  }

  async function hover(view, offset) {
    const about = (await ask("hover", offset))?.hover;
    if (!about) return null;
    const dom = element("div", { class: "about" }, coloured(about.declaration, "ih"),
      [about.comment, about.status].filter(Boolean).map((text) => element("p", text)));
    return { pos: about.span.start, end: about.span.end, above: true, create: () => ({ dom }) };
  }

  return [autocompletion({ override: [complete], icons: false }), hoverTooltip(hover, { hideOnChange: true })];
}

export async function goToDefinition(page) {
  const answer = await page.shared.ask("definition", { offset: page.editor.cursor });
  if (!answer) return;
  if (!answer.definition) return notify("There is no definition to open for what is at the cursor.");
  const { path, line, column } = answer.definition;
  if (path !== page.shared.path) await page.open(path);
  page.editor.goTo(page.editor.startOfLine(line + 1) + column);
}
