import { graphlib, layout } from "@dagrejs/dagre";
import { button, element, fill, menu, note, svg, type Content } from "../dom.js";

export interface GraphNode {
  label: string;
  href?: string;
  tone?: "good" | "bad" | "absent";
  /** Shown on hovering, and read by a screen reader. */
  hint: string;
}

export interface GraphEdge {
  from: number;
  to: number;
  style?: "jump" | "fall";
  hint?: string;
}

interface Options {
  label: string;
  legend: string;
  /** The node whose surroundings are drawn at first. Without it, all is drawn if it fits. */
  centre?: number;
  /** How many steps from the centre to go. */
  steps?: number;
}

type Point = { x: number; y: number };

/** More than this is slow to lay out, and nobody can read it. */
const MOST = { nodes: 90, edges: 180 };
const NODE_HEIGHT = 26;
const CHARACTER_WIDTH = 7.3;
/** A drawing that is wider than this scrolls, since shrinking it would make it too small to read. */
const WIDEST_FITTED = 1900;

/** A graph that dagre lays out. Of a large one, it draws the surroundings of a node that the reader chooses. */
export function graph(nodes: GraphNode[], given: GraphEdge[], { label, legend, centre, steps }: Options): HTMLElement {
  if (nodes.length === 0) return note("There is nothing to draw.");
  const edges = [...new Map(given.map((edge) => [`${edge.from} ${edge.to} ${edge.style}`, edge])).values()];
  const touching = nodes.map((): GraphEdge[] => []);
  for (const edge of edges) for (const end of new Set([edge.from, edge.to])) touching[end].push(edge);
  const fits = nodes.length <= MOST.nodes && edges.length <= MOST.edges;
  const [area, remark] = [element("div", { class: "graph" }), element("span", { class: "faint", role: "status" })];

  const draw = (middle: number | undefined): void => {
    const shown =
      middle === undefined ? new Set(nodes.keys()) : surroundings(middle, touching, steps ?? (fits ? 2 : Infinity));
    const drawing = drawn(
      nodes,
      shown,
      edges.filter(({ from, to }) => shown.has(from) && shown.has(to)),
      middle,
    );
    drawing.setAttribute("aria-label", label);
    fill(area, drawing).classList.toggle("fit", Number(drawing.getAttribute("width")) < WIDEST_FITTED);
    fill(remark, shown.size < nodes.length && ["The nearest ", shown.size, " of ", nodes.length]);
    requestAnimationFrame(() => {
      const [box, view] = [area.querySelector(".centre")?.getBoundingClientRect(), area.getBoundingClientRect()];
      if (box) area.scrollBy(box.left - view.left - view.width / 2, box.top - view.top - view.height / 2);
    });
  };
  const busiest = touching.reduce((best, one, index) => (one.length > touching[best].length ? index : best), 0);
  const first = centre ?? (fits ? undefined : busiest);
  draw(first);
  const byName = [...nodes.keys()].sort((a, b) => nodes[a].label.localeCompare(nodes[b].label));
  const choices = [...(fits ? [undefined] : []), ...byName];
  const choice = menu(
    "What to draw",
    choices.map((one) => (one === undefined ? "Everything" : `Around ${nodes[one].label}`)),
    (index) => draw(choices[index]),
  );
  choice.selectedIndex = choices.indexOf(first);
  const zoom = button("Fit or enlarge", () => area.classList.toggle("fit"));
  const tools =
    nodes.length > 12 && element("div", { class: "tools screen" }, steps === undefined && choice, zoom, remark);
  return element("div", {}, tools, area, element("p", { class: "legend" }, legend));
}

/** The nodes nearest to one, in either direction, as many as can be drawn. */
function surroundings(centre: number, touching: GraphEdge[][], steps: number): Set<number> {
  const distances = new Map([[centre, 0]]);
  let edges = 0;
  for (const [node, distance] of distances) {
    for (const { from, to } of distance < steps ? touching[node] : []) {
      const next = from === node ? to : from;
      if (distances.has(next)) continue;
      edges += touching[next].filter((edge) => distances.has(edge.from) || distances.has(edge.to)).length;
      if (distances.size >= MOST.nodes || edges > MOST.edges) return new Set(distances.keys());
      distances.set(next, distance + 1);
    }
  }
  return new Set(distances.keys());
}

function drawn(nodes: GraphNode[], shown: Set<number>, edges: GraphEdge[], centre: number | undefined): SVGElement {
  const model = new graphlib.Graph();
  model.setGraph({ rankdir: "LR", nodesep: 10, ranksep: 56, edgesep: 6, marginx: 20, marginy: 6 });
  const order = [...shown].sort((a, b) => a - b);
  // Beyond Latin-1, a character may be twice as wide.
  const widthOf = (text: string): number => text.replace(/[^ -ÿ]/g, "..").length * CHARACTER_WIDTH + 20;
  for (const id of order) model.setNode(`n${id}`, { width: widthOf(nodes[id].label), height: NODE_HEIGHT });
  const between = edges.filter(({ from, to }) => from !== to);
  for (const { from, to } of between) model.setEdge(`n${from}`, `n${to}`, {});
  layout(model);

  const boxOf = (id: number): Point & { width: number } => model.node(`n${id}`) as Point & { width: number };
  const paths = edges.map(({ from, to, style, hint }) => {
    const d =
      from === to
        ? loop(boxOf(from))
        : curve(boxOf(from), (model.edge(`n${from}`, `n${to}`) as { points: Point[] }).points, boxOf(to));
    return svg("path", { d, class: style, "marker-end": "url(#arrow)" }, hint && svg("title", {}, hint));
  });
  const boxes = order.map((id) => {
    const [{ x, y, width }, { label, href, tone = "", hint }] = [boxOf(id), nodes[id]];
    const box = svg(
      href ? "a" : "g",
      { href, class: `${tone} ${id === centre ? "centre" : ""}` },
      svg("title", {}, hint),
      svg("rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 5 }),
      svg("text", { x, y }, label),
    );
    for (const event of ["mouseenter", "mouseleave", "focusin", "focusout"]) {
      const isOn = event === "mouseenter" || event === "focusin";
      box.addEventListener(event, () =>
        edges.forEach(({ from, to }, index) =>
          paths[index].classList.toggle("lit", isOn && (from === id || to === id)),
        ),
      );
    }
    return box;
  });
  const { width, height } = model.graph() as { width: number; height: number };
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "group" }, arrowHead(), paths, boxes);
}

/** From the side of one box to the side of the other, through dagre's bends, and level at each. */
function curve(from: Point & { width: number }, points: Point[], to: Point & { width: number }): string {
  const direction = Math.sign(to.x - from.x);
  // An edge that leads back runs a little lower, apart from one that leads forward.
  const side = ({ x, y, width }: typeof from, sign: number): Point => ({
    x: x + (sign * width) / 2,
    y: y + (direction < 0 ? 7 : 0),
  });
  const stops = [side(from, direction), ...points.slice(1, -1), side(to, -direction)];
  const steps = stops.slice(1).map(({ x, y }, index) => {
    const middle = (stops[index].x + x) / 2;
    return `C${middle},${stops[index].y} ${middle},${y} ${x},${y}`;
  });
  return `M${stops[0].x},${stops[0].y} ${steps.join(" ")}`;
}

function loop({ x, y, width }: Point & { width: number }): string {
  return `M${x - width / 2},${y + 7} c-22,6 -22,-20 0,-14`;
}

function arrowHead(): Content {
  const size = { markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse", refX: 8, refY: 4, orient: "auto" };
  return svg("defs", {}, svg("marker", { id: "arrow", ...size }, svg("path", { d: "M0,1 L8,4 L0,7 z" })));
}
