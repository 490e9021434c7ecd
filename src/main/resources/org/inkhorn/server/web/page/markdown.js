// The Markdown that the lessons use, built as elements. Anything else in it, HTML included, stays text.

import { element } from "./dom.js";
import { coloured } from "./syntax.js";

const FENCE = /^```(\w*)\n([^]*?)\n```$/m;
const INLINE = /(`[^`]+`|\*\*[^*]+\*\*|\*\w[^*]*\*|\[[^\]]+\]\([^)]+\))/;

export function markdown(text) {
  const [prose, ...rest] = text.split(FENCE);
  const blocks = paragraphs(prose);
  for (let at = 0; at < rest.length; at += 3) {
    blocks.push(element("pre", coloured(rest[at + 1], rest[at])), ...paragraphs(rest[at + 2]));
  }
  return blocks;
}

const paragraphs = (prose) => prose.split(/\n\s*\n/).map((block) => block.trim()).filter(Boolean).map((block) => {
  if (block.startsWith("#")) return element("h3", inline(block.replace(/^#+ */, "")));
  if (block.startsWith("- ")) return element("ul", block.split(/^- /m).slice(1).map((item) => element("li", inline(item))));
  return element("p", inline(block));
});

const inline = (text) => text.split(INLINE).map((part, index) => {
  if (index % 2 === 0) return part;
  if (part.startsWith("`")) return element("code", part.slice(1, -1));
  if (part.startsWith("**")) return element("strong", inline(part.slice(2, -2)));
  if (part.startsWith("*")) return element("em", inline(part.slice(1, -1)));
  // The lessons link to files of the manual, which the server does not serve.
  return inline(part.slice(1, part.indexOf("](")));
});
