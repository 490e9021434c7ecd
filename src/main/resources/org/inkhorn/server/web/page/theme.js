// Light or dark: as the system has it, unless the user has chosen.

import { recall, remember } from "./storage.js";

const THEMES = { system: "As the system", light: "Light", dark: "Dark" };
const root = document.documentElement;

root.dataset.theme = recall("theme") ?? "system";

export const themeEntries = () => Object.entries(THEMES).map(([theme, label]) => ({
  label,
  checked: root.dataset.theme === theme,
  run() {
    root.dataset.theme = theme;
    remember("theme", theme);
  },
}));
