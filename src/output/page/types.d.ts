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
}

interface Findings {
  groups: Group[];
  unlisted: number[];
  stock: number[][];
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
  features: Occurrence[];
}

interface Occurrence {
  faces: number[];
  roles: Record<string, number[]>;
  measures: Pair[];
}
