/** The data that ReportData.cs writes into the page. */
interface CordonReport {
  title: string;
  version: string;
  seed: number;
  study: { days: number; start_date?: string };
  inputs: { path: string; sha256: string }[];
  population: { persons: number; households: number; places: number; groups: { name: string; persons: number }[] };
  derived: Record<string, number>;
  figures: FigureRow[];
  phases: PhaseRow[];
  curves: Curve[];
  front: Front | null;
}

interface FigureRow { model: string; policy: string; figure: string; mean: number; se: number; low: number; high: number; runs: number }

interface AttendanceCell { activity: string; group: string; attendance: number }

interface PhaseRow extends AttendanceCell { policy: string; phase: number; first_day: number; last_day: number }

interface Curve { model: string; policy: string; series: string; mean: number[]; low: number[] | null; high: number[] | null }

interface Front {
  /** Two objectives, first_day, last_day, then activity:group. */
  columns: string[];
  rows: number[][];
  evaluations: number;
  exhaustive: boolean;
  knee: string;
  curves: Curve[];
}

declare const echarts: typeof import('echarts');
