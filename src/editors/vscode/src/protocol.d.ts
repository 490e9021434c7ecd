// What `inkhorn lsp` adds to the protocol, as docs/editors.md describes it, and what the panel is sent.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface GoalRow {
  name: string;
  text: string;
  note: string;
  novelty: "same" | "new" | "changed";
}

export interface Goal {
  caseName: string;
  hypotheses: GoalRow[];
  atoms: GoalRow[];
  formulas: GoalRow[];
  conclusion: GoalRow;
  gone: GoalRow[];
}

export interface ProofNode {
  parent: number;
  caseName: string;
  text: string;
  status: "closed" | "unfinished" | "open" | "sorry";
  current: boolean;
  range: Range;
}

/** The answer to `inkhorn/goals`. */
export interface Goals {
  version: number;
  pending: boolean;
  summary: string;
  goals: Goal[];
  messages: string[];
  tree: ProofNode[];
  counterexample?: { text: string };
}

/** The notification `inkhorn/checked`. */
export interface Checked {
  textDocument: { uri: string; version: number };
  upTo: Position;
  done: boolean;
  running?: { range: Range; message: string };
}

export type ToPanel = { goals: Goals; search?: string } | { notice: string };

export type FromPanel = { kind: "ready" } | { kind: "stop" } | { kind: "reveal"; position: Position };
