// Shades the lines that are checked, and marks those on which a search is running.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, ViewPlugin } from "@codemirror/view";

/** Takes `{checked, running}`: the offset up to which the text is checked, and the ranges of the searches. */
export const setShading = StateEffect.define();

const extent = StateField.define({
  create: () => ({ checked: 0, running: [] }),
  update(value, { effects, changes }) {
    const set = effects.find((effect) => effect.is(setShading));
    if (set || changes.empty) return set?.value ?? value;
    const moved = (offset) => changes.mapPos(Math.min(offset, changes.length));
    return {
      checked: moved(value.checked),
      running: value.running.map(({ from, to }) => ({ from: moved(from), to: moved(to) })),
    };
  },
});

const CHECKED = Decoration.line({ class: "checked" });
const RUNNING = Decoration.line({ class: "running" });

function shade({ state, viewportLineBlocks }) {
  const { checked, running } = state.field(extent);
  return Decoration.set(viewportLineBlocks.flatMap((line) => {
    if (running.some(({ from, to }) => from <= line.to && line.from <= to)) return [RUNNING.range(line.from)];
    return line.from < checked ? [CHECKED.range(line.from)] : [];
  }));
}

export const shading = [
  extent,
  ViewPlugin.define((view) => ({
    lines: shade(view),
    update() {
      this.lines = shade(view);
    },
  }), { decorations: (plugin) => plugin.lines }),
];
