import { graphlib, layout } from "@dagrejs/dagre";
import { svg, type Content } from "../dom.js";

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

type Point = { x: number; y: number };
type Box = Point & { width: number };

const NODE_HEIGHT = 26;
const CHARACTER_WIDTH = 7.3;

/** Some of a graph's nodes and the edges between them, laid out from left to right. */
export function drawn(
  nodes: GraphNode[],
  shown: Set<number>,
  given: GraphEdge[],
  centre: number | undefined,
): SVGElement {
  // Two arrows that only differ in direction are drawn as one with two heads.
  const keys = new Set(given.map(({ from, to, style }) => `${from} ${to} ${style}`));
  const isMutual = ({ from, to, style }: GraphEdge): boolean => from !== to && keys.has(`${to} ${from} ${style}`);
  const edges = given.filter((edge) => !isMutual(edge) || edge.from < edge.to);
  const order = [...shown].sort((a, b) => a - b);
  const { width, height, boxOf, bendsOf } = laidOut(nodes, order, edges);

  const paths = edges.map((edge) => {
    const { from, to, style, hint } = edge;
    const d = from === to ? loop(boxOf(from)) : curve(boxOf(from), bendsOf(edge), boxOf(to));
    const heads = { "marker-end": "url(#arrow)", "marker-start": isMutual(edge) && "url(#arrow)" };
    return svg("path", { d, class: style, ...heads }, hint && svg("title", {}, hint));
  });
  const light = (id: number | undefined): void =>
    edges.forEach(({ from, to }, index) => paths[index].classList.toggle("lit", from === id || to === id));
  const boxes = order.map((id) => {
    const [{ x, y, width }, { label, href, tone = "", hint }] = [boxOf(id), nodes[id]];
    const box = svg(
      href ? "a" : "g",
      { href, class: `${tone} ${id === centre ? "centre" : ""}` },
      svg("title", {}, hint),
      svg("rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 5 }),
      svg("text", { x, y }, label),
    );
    for (const event of ["mouseenter", ...(href ? ["focus"] : [])]) box.addEventListener(event, () => light(id));
    for (const event of ["mouseleave", ...(href ? ["blur"] : [])]) box.addEventListener(event, () => light(undefined));
    return box;
  });
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "group" }, arrowHead(), paths, boxes);
}

function laidOut(
  nodes: GraphNode[],
  ids: number[],
  edges: GraphEdge[],
): { width: number; height: number; boxOf(id: number): Box; bendsOf(edge: GraphEdge): Point[] } {
  const model = new graphlib.Graph();
  model.setGraph({ rankdir: "LR", nodesep: 10, ranksep: 56, edgesep: 6, marginx: 20, marginy: 6 });
  // Beyond Latin-1, a character may be twice as wide.
  const widthOf = (text: string): number => text.replace(/[^ -ÿ]/g, "..").length * CHARACTER_WIDTH + 20;
  for (const id of ids) model.setNode(`n${id}`, { width: widthOf(nodes[id].label), height: NODE_HEIGHT });
  for (const { from, to } of edges) if (from !== to) model.setEdge(`n${from}`, `n${to}`, {});
  layout(model);

  const { width, height } = model.graph() as { width: number; height: number };
  const placed = (id: number): Box => model.node(`n${id}`) as Box;
  // A layout is as good upside down, so take the one in which earlier nodes tend to be higher.
  const slope = ids.reduce((sum, id, index) => sum + (index - (ids.length - 1) / 2) * placed(id).y, 0);
  const upright = <T extends Point>(point: T): T => (slope < 0 ? { ...point, y: height - point.y } : point);
  return {
    width,
    height,
    boxOf: (id) => upright(placed(id)),
    bendsOf: ({ from, to }) =>
      (model.edge(`n${from}`, `n${to}`) as { points: Point[] }).points.slice(1, -1).map(upright),
  };
}

/** From the side of one box to the side of the other, and level at each bend. Neighbours need no bend. */
function curve(from: Box, bends: Point[], to: Box): string {
  const direction = Math.sign(to.x - from.x);
  // An edge that leads back runs a little lower, apart from those that lead forward.
  const side = ({ x, y, width }: Box, sign: number): Point => ({
    x: x + (sign * width) / 2,
    y: y + (direction < 0 ? 7 : 0),
  });
  const stops = [side(from, direction), ...(bends.length > 1 ? bends : []), side(to, -direction)];
  const steps = stops.slice(1).map(({ x, y }, index) => {
    const middle = (stops[index].x + x) / 2;
    return `C${middle},${stops[index].y} ${middle},${y} ${x},${y}`;
  });
  return `M${stops[0].x},${stops[0].y} ${steps.join(" ")}`;
}

function loop({ x, y, width }: Box): string {
  return `M${x - width / 2},${y + 7} c-22,6 -22,-20 0,-14`;
}

function arrowHead(): Content {
  const size = { markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse", refX: 8, refY: 4 };
  return svg(
    "defs",
    {},
    svg("marker", { id: "arrow", orient: "auto-start-reverse", ...size }, svg("path", { d: "M0,1 L8,4 L0,7 z" })),
  );
}
