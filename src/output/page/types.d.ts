// What featcat puts into the page. `src/output/html` writes each of these under the same name.

type Vector = [x: number, y: number, z: number];
type Color = [red: number, green: number, blue: number];
type Pair = [name: string, text: string];

interface Summary {
  file: string;
  error: string | null;
  parts: number;
  faces: number;
  families: [tag: string, count: number][];
  warnings: number;
}

interface Scene {
  file: string;
  unit: string;
  scale: number;
  parts: Drawing[];
  warnings: string[];
}

interface Drawing {
  name: string;
  quantity: number;
  firstFace: number;
  faces: [surface: string, size: string, area: number, entity: number, node: number][];
  arcs: [from: number, to: number, vexity: string, angle: number][];
  center: Vector;
  placements: number[][];
  mesh: string;
  /** Where it is drawn when it is shown alone; the script sets this to lay one revision on another. */
  pose?: { axes: [Vector, Vector, Vector]; origin: Vector };
  flat: Sketch | null;
}

interface Sketch {
  size: [length: number, width: number];
  caption: string;
  metal: string;
  strokes: [layer: string, path: string, faces: number[]][];
}

interface Findings {
  groups: Group[];
  summaries: Pair[][];
  totals: Pair[];
  unlisted: number[];
  stock: number[][];
  billets: (Solid | null)[];
  patterns: Callout[][];
  flagged: Callout[][];
  palette: Color[];
  unrecognized: Color;
  warnings: string[];
}

interface Group {
  part: number;
  title: string;
  details: string[];
  kind: string;
  tags: string[];
  color: Color;
  notes: Pair[];
  lostTo: string | null;
  isOwn: boolean;
  features: Occurrence[];
}

interface Callout {
  title: string;
  details: string[];
  kind: string;
  faces: number[];
}

interface Occurrence {
  faces: number[];
  roles: Record<string, number[]>;
  measures: Pair[];
  /** Those of a diff have none. */
  cuts?: (Solid & { order: number })[];
}

interface Solid {
  kind: "swept" | "spun" | "sculpted";
  origin: Vector;
  axis: Vector;
  across?: Vector;
  depth?: number;
  outline: Vector[][];
}

interface Comparison {
  scenes: [old: Scene, new: Scene];
  pairs: Pairing[];
  unchanged: Color;
  warnings: string[];
}

interface Pairing {
  name: string;
  parts: [old: number | null, new: number | null];
  placement: number[][] | null;
  notes: Note[];
}

interface Note {
  kind: string;
  text: string;
  color: Color;
  occurrences: [old: number[], new: number[]][];
}
