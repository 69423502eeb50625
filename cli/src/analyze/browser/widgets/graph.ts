import { button, element, fill, menu, note } from "../dom.js";
import { drawn, type GraphEdge, type GraphNode } from "./drawing.js";

interface Options {
  label: string;
  legend: string;
  /** The node whose surroundings are drawn at first. Without it, all is drawn if it fits. */
  centre?: number;
  /** How many steps from the centre to go. */
  steps?: number;
}

/** More than this is slow to lay out, and nobody can read it. */
const MOST = { nodes: 90, edges: 180 };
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
    area.classList.toggle("window", middle !== undefined);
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
