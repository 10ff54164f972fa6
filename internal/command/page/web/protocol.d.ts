// What the solver sends to the page. Its Go types are in the folder
// above. An item is known by its position among the items, from 0. Amounts
// come as finished text, so the page does no arithmetic that could round them.

/** A flag of the command, without its dashes, and its value. */
export type Flag = [name: string, value: string];

export interface Opened {
  id: string;
  name: string;
  flags: Flag[];
  /** Set if the flags are all that is meant, as for an example or saved work. */
  complete: boolean;
}

export type Job = "choose" | "match" | "pack";

/** A change of the flags, with what no longer applies. Without flags, the notes say why it is refused. */
export interface Changed { flags: Flag[] | null; notes: string[] }

/** The line before the bytes of a download. */
export interface Heading { name: string; notices: string }

export interface Example { title: string; about: string; file: Opened }

/** The run tells one start of "serve FILE" from another. */
export interface Start { file: Opened | null; run: string; examples: Example[]; maxBytes: number }

export type Role = "name" | "weight" | "value" | "quantity";

/** What a column's cells would be good for: quantities, names of other items, or yes and no. */
export type Holds = "counts" | "names" | "marks";

export interface Column {
  /** Its place in the file, from 1. */
  number: number;
  /** What a flag calls it: its header, or its number if the header is not enough. */
  ref: string;
  header: string;
  numeric: boolean;
  roles: Role[];
  holds: Holds[];
}

export interface Row {
  number: number;
  cells: string[];
  /** It is -1 if the row is no item. */
  item: number;
  /** Why it is left out, and the flag that decides that. */
  reason?: string;
  option?: string;
  /** The cells in a workbook's formats, where those change any. */
  shown?: string[];
  /** Set for an item that looks like a total. */
  doubtful?: boolean;
}

export interface Table {
  key: string;
  sheet: string;
  sheets: string[];
  columns: Column[];
  /** False for a format that has no columns to choose from. */
  chooseable: boolean;
  rows: Row[];
  /** For each item, its name and what --include calls it. */
  names: string[];
  refs: string[];
  editable: boolean;
  bins: { name: string; sheets: string[]; columns: string[] } | null;
}

export interface Choice { value: string; label: string }

/** Why there is no plan. With a flag it is a question, which that flag answers. */
export interface Obstacle { message: string; flag: string; choices: Choice[] }

export interface Use { label: string; used: string; limit: string; filled: number; floor: boolean; tight: boolean; clash: boolean }

/** Its key is "flag=value" for a rule that a flag made, and else empty. */
export interface Rule { key: string; text: string; clash: boolean; uses: Use[]; more: number }

/** The offer is a flag that the notice suggests. It ends in a column's number, if it names one. */
export interface Notice { text: string; offer: Flag | null }

/** A rule without signs, and its sentence in three parts. A condition has no amount. */
export interface Wording { words: string; before: string; amount: string; after: string }

/** These three are the types of package view, and are described there. */
export interface PackedItem { Index: number; Name: string; Weight: string; Units: number; Length: number }
export interface PackedBin { Title: string; Count: number; Loads: string[] | null; Match: string; Doubtful: boolean; Items: PackedItem[] | null; Length: number }
export interface Packing {
  Setting: string;
  Totals: [title: string, figure: string][];
  Bins: PackedBin[] | null;
  LeftOut: string[] | null;
  Unused: string[] | null;
  /** How many kinds of filling are not among Bins, and where each item goes. */
  More: number;
  Places: string[];
}

/** A budget near the plan's, as it is shown and as a flag takes it, and its change to the best total. */
export interface Nearby { change: string; budget: string; text: string; gain: string }

export interface Plan {
  status: "optimal" | "stopped" | "infeasible";
  found: boolean;
  doubt: string;
  /** The rules that cannot hold together. */
  clash: string[];
  valueLabel: string;
  value: string;
  /** The total's change since the plan whose mark was sent, and whether that is for the better. */
  change: string;
  better: boolean;
  mark: string;
  /** The same for plans that differ only in their budget, and for their curve. */
  basis: string;
  weightLabel: string;
  weight: string;
  capacity: string;
  filled: number;
  /** The capacity and the total, for placing them on the curve. */
  at: [number, number];
  chosen: number[];
  /** The units of each chosen item, unless there is only one of each. */
  counts: string[] | null;
  rules: Rule[];
  notices: Notice[];
  /** The wording of each rule, by its sentence. */
  wordings: Record<string, Wording | undefined>;
  /** Sentences on ties and bonuses, and one on a chosen row that looks like a total. */
  extras: string[];
  warning: string;
  /** How far the plan stays under a budget that may be meant as a payment. */
  shortfall: string;
  /** The plan of a stopped search, to be sent back with each question, and the limit of a longer search. */
  stopped: string;
  longer: string;
  packing: Packing | null;
}

export interface Curve {
  key: string;
  basis: string;
  reach: string;
  html: string;
  /** The capacities at the left and right edges, and the totals at the bottom and top. */
  x: [number, number];
  y: [number, number];
  /** The budgets at which the slider stops, evenly spaced from 0 to the capacity `last`. */
  stops: string[];
  last: number;
  note: string;
}

/** For each item, why it is in or out, in one or two lines, and what reversing that loses, for sorting. */
export interface Reasons { why: string[]; loss: (number | null)[] }

/** Its units are those of each item in which it differs from the best plan. */
export interface RunnerUp { title: string; value: string; weight: string; loss: string; count: string; units: Record<string, string> }

export interface Top {
  note: string;
  plans: RunnerUp[];
  /** The items in which the plans differ, with each plan's units of them. */
  rows: { item: number; units: string[] }[];
}

export interface Detail { sentences: string[]; added: string[]; dropped: string[] }

/** One line of the answer to a change. */
export interface Update {
  table?: Table;
  obstacle?: Obstacle;
  progress?: string;
  plan?: Plan;
  curve?: Curve;
  nearby?: Nearby[];
  /** Why the slower answers are not whole, as the end of a sentence. */
  unfinished?: string;
  /** What each rule, pin and ban loses, by its key. The key "pins" has all pins and bans together. */
  costs?: Record<string, string>;
  reasons?: Reasons;
  plot?: string;
  top?: Top;
  /** Why one of the slower answers is missing. */
  failure?: string;
}

/** To the worker of the single file: a call, or the turn of one to cancel. */
export type ToWorker = { call: { name: string; tab: string; turn: number; about: string }; body: Uint8Array } | { cancel: number };

/** From it: a part of an answer, an error with its HTTP status, or with neither the end. The status 0 says that the solver has ended. */
export interface FromWorker { turn: number; part?: Uint8Array; error?: string; status?: number }

declare global {
  /** Browsers that enforce Trusted Types have this. What createHTML returns stands for a string. */
  var trustedTypes: { createPolicy<T>(name: string, rules: T): T } | undefined;
}
