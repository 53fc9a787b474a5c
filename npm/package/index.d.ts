// Begin heuristics, written from solver-core/src/options/ by cli/tests/it/derived.rs.
export type Heuristic =
  | "lex"
  | "dom"
  | "wdeg"
  | "wdeg-dom"
  | "cacd"
  | "chs"
  | "frba"
  | "pick0"
  | "pick1"
  | "pick2"
  | "pick3"
  | "impact"
  | "activity"
  | "counting"
  | "belief"
  | "vsids"
  | "vsids-dom"
  | "auto";
// End heuristics.

/** A number, the name of a symbol, `null` for an undefined cell, or an array of these. */
export type Value<Integer = number> = Integer | string | null | Value<Integer>[];

/** An entry for each `<var>` and `<array>`. */
export type Solution<Integer = number> = Record<string, Value<Integer>>;

export interface Statistics {
  nodes: number;
  conflicts: number;
  solutions: number;
  restarts: number;
  nogoods: number;
  /** Clauses learned, the deleted ones included. Absent if there are none. */
  clauses?: number;
  filter_calls: number;
  picks: number;
  work: number;
  /** Whether the search space was exhausted. */
  complete: boolean;
}

export interface Progress<Integer = number> {
  statistics: Statistics;
  /** The best objective value so far. */
  cost: Integer | null;
  /** Under an objective, the value that no solution can beat, as proved so far. */
  bound?: Integer;
  seconds: number;
}

/** Something about the values that a variable has left. With `outside`, it has none from `low` to `high`. */
export type Fact<Integer = number> =
  | { var: string; op: "eq" | "ne" | "le" | "ge"; value: Integer }
  | { var: string; op: "outside"; low: Integer; high: Integer };

/** One line of the trace format. */
export interface SearchEvent<Integer = number> {
  event:
    | "start"
    | "run"
    | "restart"
    | "assume"
    | "decision"
    | "split"
    | "backjump"
    | "pick"
    | "remove"
    | "fixpoint"
    | "conflict"
    | "solution";
  /** With `reasons`, on a `remove` or a `conflict`: facts that held before it, and that force it. */
  because?: Fact<Integer>[];
  /** On a `backjump`: the clause just learned. One of these must hold. */
  literals?: Fact<Integer>[];
  [field: string]: unknown;
}

export interface Options<Integer = number> {
  // Begin settings, written from solver-core/src/options/ by cli/tests/it/derived.rs.
  /** Which variable to branch on. Default "auto". */
  heuristic?: Heuristic;
  /** Which value to try first. Default "min". */
  value?: "min" | "max" | "random" | "bivs" | "belief";
  /** When to restart. Default "geometric". */
  restarts?: "geometric" | "luby" | "none";
  /** Whether a clause is learned from each conflict. Default: on under auto, vsids and vsids-dom. */
  learning?: boolean;
  /** Whether the model is simplified and strengthened before search. Default: on under auto. */
  presolve?: boolean;
  /** Whether a restart records the refuted part of its branch. Default true. */
  nogoods?: boolean;
  /** How many variables of recent conflicts come before the heuristic's choice. Default 2. */
  lastConflict?: number;
  /** Whether optimisation tries the values of the best solution first. Default true. */
  solutionSaving?: boolean;
  /** What the propagation queue holds. Default "variable". */
  propagation?: "variable" | "constraint";
  /** Break ties at random, from this seed. */
  seed?: number | bigint;
  /** How many solutions are wanted. Default "first". */
  enumeration?: "first" | "all" | "count";
  /** Stop after this many decisions. Unlike a time limit, it gives the same result on any machine. */
  nodeLimit?: number | bigint;
  // End settings.
  /** In seconds. At a limit, `solve` resolves with the best answer so far. */
  timeLimit?: number;
  /** Aborting rejects with the signal's reason. Solutions found until then have gone to `onSolution`. */
  signal?: AbortSignal;
  /** Called about 60 times a second, and once at the end. */
  onProgress?: (progress: Progress<Integer>) => void;
  onSolution?: (solution: Solution<Integer>, cost: Integer | null) => void;
  /** Called for every event, which slows the search down. */
  onEvent?: (event: SearchEvent<Integer>) => void;
  /** Gives `onEvent` the reason of each removal and conflict, as `because`. It changes no decision. Default false. */
  reasons?: boolean;
}

export interface Result<Integer = number> extends Progress<Integer> {
  version: 1;
  status: "satisfiable" | "unsatisfiable" | "optimum" | "unknown";
  solution: Solution<Integer> | null;
  /** The solution as XCSP3. */
  instantiation: string | null;
  /** Every solution, with `enumeration: "all"`. */
  solutions?: Solution<Integer>[];
  improvements: { cost: Integer; nodes: number; seconds: number }[];
}

export class PickdomError extends Error {
  kind: "invalid" | "unsupported" | "usage" | "internal";
  line: number | null;
  column: number | null;
}

/**
 * Solves XCSP3, given as text or as bytes that may be packed with lzma, xz or gzip.
 *
 * An integer of 2^53 or more in magnitude comes as a bigint. For a model that has such, call `solve<number | bigint>`.
 */
export function solve<Integer extends number | bigint = number>(
  input: string | ArrayBuffer | ArrayBufferView | Blob,
  options?: Options<Integer>,
): Promise<Result<Integer>>;
