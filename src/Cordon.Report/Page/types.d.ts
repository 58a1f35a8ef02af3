/** What ReportData.cs puts into the page. */
interface CordonReport {
  title: string;
  version: string;
  seed: number;
  study: {
    format: number;
    /** Those in which measures may hold. */
    days: number;
    aftermath_days?: number;
    start_date?: string;
    population: { sample_rate?: number };
    hospital?: { beds?: number | Record<string, number>; overflow_fatality?: number };
    costs?: { currency: string };
    testing?: object;
    start?: object;
    calibration?: { region?: string };
    policies?: { name: string }[];
  };
  inputs?: { path: string; sha256: string }[];
  derived?: Record<string, number>;
  population: { persons: number; households: number; groups: { name: string; persons: number }[] };
  runs: Run[];
  /** Every figure that Cordon knows, by its name in the tables. */
  figures: Partial<Record<string, FigureWords>>;
  dials: Dial[];
  mixing: Table | null;
  analysis: Table | null;
  phases: Table | null;
  timeUse: Table | null;
  search: {
    objectives: string[]; model?: Model; evaluations: number; exhaustive: boolean; knee: string; front?: string; applied?: string;
    shortlist?: ShortlistFacts | null;
  } | null;
  shortlist: Table | null;
  /** For each plan with tiers, the best calendar of its cost. */
  rivals: Table | null;
  /** The front of those calendars. */
  calendars: Table | null;
  uncertainty: Uncertainty | null;
  sensitivity: Table | null;
  /** The shortlist by group. */
  burden: Table | null;
  guesses: Table | null;
  /** The tables that are no longer as the manifest has them. */
  changed: string[];
  calibration: { model: Model; method: string; converged: boolean; warnings?: string[]; last_date?: string } | null;
  forecast: Forecast | null;
  front: Table | null;
  fronts: Table | null;
  answers: Table | null;
  scenarios: Table | null;
  sets: Table | null;
  map: { grid: boolean; leftOut: number; areas: Area[] } | null;
  evidence: Record<'fit' | 'parameters' | 'risk' | 'sweeps' | 'contacts' | 'population' | 'convergence' | 'onAgents' | 'backtest', Table | null>;
  /** Only from `cordon serve`. */
  live?: { activities: string[]; agents: boolean };
}

type Model = 'compartments' | 'agents';
type Cell = string | number | null | undefined;
/** It arrives by column, as values or as a letter for each, and the page works out its rows. */
interface Table { columns: string[]; cells: { values: Cell[]; letters?: string; codes?: string }[]; rows: Cell[][] }
/** A table's row by column. docs/outputs.md says which cells are numbers. */
type Row = Record<string, any>;
/** What a column calls a figure, what follows its number in a sentence, and what the policy with the least of it is called. */
interface FigureWords { heading: string; noun: string; least?: string; unit: 'count' | 'percent' | 'money' }
interface Estimate { mean: number; se?: number; low?: number; high?: number }
interface Curve { mean: (number | null)[]; low?: (number | null)[]; high?: (number | null)[] }
interface Area { id: string; name: string; persons: number; centre?: number[]; polygons?: number[][][][] }
interface Episode { person: string; group: string; story: string; event: string; from: number; until: number }

/** By what share groups miss the deaths of agents. */
interface Misses { median: number; worst: number }
interface ShortlistFacts { model: Model; runs: number; tuned: boolean; error?: Misses; untuned_error?: Misses; nothing: Record<string, number> }

/** The figure, the best policy and the model are those of the sensitivity. */
interface Uncertainty { draws: number; share: number; model: Model; figure: string; best: string; weighs_costs: boolean; factors: string[] }

/** One run of a policy with tiers, by day. */
interface Future { signal: number[]; tier: number[]; deaths: number }

/** One option on one model. */
interface Run {
  option: string;
  model: Model;
  runs: number;
  figures: Partial<Record<string, Estimate>>;
  curves: Partial<Record<string, Curve>>;
  groups: Record<string, Partial<Record<string, Curve>>>;
  activities: Record<string, Estimate>;
  timelines: Episode[];
  /** From a mild one to a bad one. */
  futures?: Future[];
  map?: { step: number; areas: Record<string, number[]> };
}

/** A setting of a phase that is one value. In its phrase, {} stands for that value. */
interface Dial { key: string; kind: 'days' | 'log_odds' | 'switch' | 'amount'; off?: number; heading: string; phrase: string }

/** When a tier holds. The last three are those of its whole policy. */
interface Tier { enter: number; leave: number; shortest: number; signal: string; delay: number; review: number }

interface Phase {
  /** If it is a tier, which may hold between the first and last day. */
  tier?: Tier;
  first: number;
  last: number;
  /** The share of the usual hours that goes on, by activity and group. */
  kept: number[][];
  /** Factors by activity, for those that have one. */
  transmission: [string, number][];
  /** The dials that it sets, by key. */
  dials: Record<string, number | boolean>;
  /** Whether it is the mean of a series of days. */
  varies?: boolean;
  /** Whether opening hours, limits or other schedules take some of the hours. */
  indirect?: boolean;
}

/** A policy that the reader can pick. */
interface Choice {
  id: string;
  name: string;
  /** What sets it apart, in a few words. */
  hint: string;
  phases(): Phase[];
  /** For a searched policy, its front and what the search gives for each objective. */
  front?: Front;
  point?: number[];
  errors?: (number | undefined)[];
  /** For a shortlisted policy, its figures from fresh runs. */
  confirmed?: Partial<Record<string, Estimate>>;
  /** For a shortlisted policy, its row of the table. */
  row?: Row;
}

/** Its label in the tables, and its name for readers. */
interface Front { label: string; name: string; choices: Choice[] }

/** The reader's selection. A link restores it. */
interface State {
  pick: string;
  pins: string[];
  /** Null leaves these to the page. */
  model: Model | null;
  day: number | null;
  sets: boolean;
  log: boolean;
  /** Whether the epidemic's curves stop before the aftermath. */
  early: boolean;
  /** The phases of the reader's own policy. */
  own: Phase[] | null;
}

/** What a part of the page may depend on: the selection, and the runs that a server adds. */
type Topic = keyof State | 'runs';

interface Key { name: string; colour: string; shape?: 'line' | 'dash' | 'dot' | 'ring' | 'box' | 'diamond' }

/** A figure as it is now: a chart, or a body such as a table, with its words and its numbers. */
interface Drawing {
  title: string;
  subtitle?: string;
  note?: string;
  legend?: Key[];
  option?: import('echarts').EChartsCoreOption;
  height?: number;
  body?: Node;
  data(): Cell[][];
}

interface FigurePlan {
  id: string;
  topics?: Topic[];
  controls?: HTMLElement[];
  /** For charts of very many shapes. */
  canvas?: boolean;
  /** Null hides the figure. */
  draw(width: number): Drawing | null;
  prepare?(chart: import('echarts').ECharts, element: HTMLElement): void;
}

interface Line { name: string; colour: string; curve: Curve; dashed?: boolean; bold?: boolean }

declare const echarts: typeof import('echarts');

interface Forecast {
  /** The last day that it saw. */
  last_date: string;
  policy: string | null;
  weeks: Table;
  past: Table | null;
  r: Table | null;
}
