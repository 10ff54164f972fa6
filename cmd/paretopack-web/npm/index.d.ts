/** A file: its text, or its bytes. A workbook needs bytes. */
export type Content = string | Uint8Array | ArrayBuffer | Blob;

/** A number, or a text such as "500k", "40%" or "2:30". */
export type Amount = number | bigint | string;
/** A header, or a column's number from 1. */
export type Column = string | number;
/** A flag that may be repeated takes a list. */
export type Some<T> = T | readonly T[];

/** The flags of every command, without their dashes. */
export interface Flags {
  capacity?: Amount;
  name?: Column;
  /** The weight and the value may also be "count", or a sum such as "price * chance". */
  weight?: Column;
  value?: Column;
  quantity?: Column;
  "value-is"?: "amount" | "rate";
  include?: Some<string>;
  exclude?: Some<string>;
  where?: Some<string>;
  "skip-invalid"?: boolean;
  "skip-hidden"?: boolean;
  "keep-rows"?: boolean;
  "skip-rows"?: string | number;
  "header-row"?: number | string;
  "fill-down"?: Some<Column>;
  cell?: Some<string>;
  separator?: string;
  sheet?: string | number;
  instance?: string | number;
  decimal?: "point" | "comma";
  encoding?: string;
  format?: string;

  /** Such as "hours <= 400" or "count <= 3 per club". */
  rule?: Some<string>;
  needs?: Some<Column>;
  conflicts?: Some<Column>;
  must?: Some<Column>;
  unlimited?: boolean;
  exact?: boolean;
  tolerance?: Amount;
  bonus?: Some<string>;
  then?: Some<string>;
  minimize?: boolean;

  /** Seconds, or a text such as "500ms". */
  "time-limit"?: number | string;
  /** Bytes, or a text such as "512MiB". The default is 1 GiB. */
  "memory-limit"?: number | string;
  /** It has no effect, since WebAssembly has one thread. */
  threads?: number;
}

export interface SolveFlags extends Flags { method?: "auto" | "layers"; gap?: string }
export interface ExplainFlags extends Flags { item?: string }
export interface TopFlags extends Flags { k?: number; plans?: number; within?: string; differ?: number; exposure?: string }
export interface CurveFlags extends Flags { from?: Amount; to?: Amount; points?: number; vary?: string }

export interface PackFlags extends SolveFlags {
  /** A number of equal bins, or the table of the bins itself. */
  into?: number | Content;
  goal?: "fewest" | "value" | "even" | "match";
  limit?: Some<Column>;
  "bin-count"?: Column;
  "bin-cost"?: Column;
  "bin-sheet"?: string | number;
  kerf?: Amount;
  together?: Some<Column>;
  match?: Some<Column>;
  window?: Some<string>;
  "in-order"?: boolean;
}

export interface Options {
  /** Stops the search, which then resolves with what it has. An AbortSignal is one. */
  signal?: {
    readonly aborted: boolean;
    addEventListener(type: "abort", listener: () => void): void;
    removeEventListener(type: "abort", listener: () => void): void;
  };
}

/** Only "optimal" and "infeasible" are proved. Any other says why the search stopped. */
export type Status = "optimal" | "infeasible" | "time_limit" | "memory_limit" | "interrupted" | (string & {});

/** Some units of an item. Items count from 1, in the file's order. */
export interface Units { index: number; name: string; count: number }
/** Its weight and value are those of one unit. */
export interface Item extends Units { weight: number; value: number }
export interface RuleUse { rule: string; used: number | null; limit: number; tight: boolean }

interface Totals {
  status: Status;
  /** These are null where there is no plan. */
  value: number | null;
  weight: number | null;
  bound: number | null;
  capacity?: number | null;
}

interface Result extends Totals {
  schema: number;
  instance: string;
  seconds: number;
  /** What the reader left out or assumed. */
  notices?: string[];
  sha256: string;
}

export interface Plan extends Result {
  items: Item[];
  rules?: RuleUse[];
  then?: { goal: string; value: number }[];
}

export interface Decision extends Item {
  selected: boolean;
  layer: number | null;
  by_rank: "always" | "never" | "open";
  reason?: string;
  /** The best total with this one decision reversed, or null if that is impossible. */
  flipped_value: number | null;
  flipped_bound: number | null;
  proved: boolean;
  /** The values of the item for which the plan stays best. Null is no limit. */
  lowest_value: number | null;
  highest_value: number | null;
  range_proved: boolean;
  breaks?: string[];
  added?: Units[];
  removed?: Units[];
}

export interface Explanation extends Totals {
  items: Decision[];
  rules?: (RuleUse & { value_without: number | null; bound_without: number | null; status_without: Status })[];
}

export interface RankedPlan { rank: number; value: number; weight: number; proved: boolean; items: number[]; added: Units[]; removed: Units[] }

export interface Step { capacity: number; value: number }

export interface Bin {
  index: number;
  name: string;
  /** How many bins are filled just so. */
  count: number;
  weight: number;
  items: Units[];
  loads: { column: string; used: number; limit: number | null; spare: number | null }[];
  /** With the goal "match": whether no other items fill it, or null if that is not settled. */
  unique?: boolean | null;
}

export interface Packing extends Result { goal: string; bins: Bin[]; left_out: Units[] }

/** Finds the best plan. For a file of several instances, ask for `Plan[]`. */
export function solve<Answer extends Plan | Plan[] = Plan>(file: Content, flags?: SolveFlags, options?: Options): Promise<Answer>;
/** Says why each item is in or out. */
export function explain(file: Content, flags?: ExplainFlags, options?: Options): Promise<Explanation>;
/** Lists the best plans, the best first. */
export function top(file: Content, flags?: TopFlags, options?: Options): Promise<RankedPlan[]>;
/** Lists the steps of the optimum as the capacity grows. */
export function curve(file: Content, flags?: CurveFlags, options?: Options): Promise<Step[]>;
/** Shares items out among several bins. For a file of several instances, ask for `Packing[]`. */
export function pack<Answer extends Packing | Packing[] = Packing>(file: Content, flags?: PackFlags, options?: Options): Promise<Answer>;
