import { badge, card, columns, link, type Content } from "../dom.js";
import type { GraphEdge, GraphNode } from "../widgets/drawing.js";
import { graph } from "../widgets/graph.js";
import { inlineList } from "../widgets/small.js";
import { table } from "../widgets/table.js";
import { transferTable } from "./logic.js";
import type { ProgramView } from "./view.js";

export function paragraphsTab(view: ProgramView): Content {
  const {
    detail: { paragraphs, transfers },
    counts,
  } = view;
  const chosen = view.chosen("paragraph");
  const sources = paragraphs.map(() => new Set<number>());
  for (const { from, to } of transfers) if (typeof to === "number") sources[to].add(from);
  const list = table(
    [...paragraphs.keys()],
    [
      {
        title: "Paragraph",
        key: (one) => paragraphs[one].name,
        cell: (one) => [
          view.paragraphLink(one),
          " ",
          !paragraphs[one].reachable && !paragraphs[one].empty && badge("unreachable", "warn"),
        ],
      },
      paragraphs.some(({ section }) => section) && { title: "Section", key: (one) => paragraphs[one].section ?? "" },
      { title: "Line", cell: (one) => view.lineLink(paragraphs[one]), style: "number" },
      { title: "Statements", key: (one) => paragraphs[one].statements, style: "number" },
      { title: "Complexity", key: (one) => paragraphs[one].complexity, style: "number" },
      counts && {
        title: "Times run",
        key: (one) => counts.paragraphs[one],
        cell: (one) => counts.paragraphs[one] || badge("never", "bad"),
        style: "number",
      },
      { title: "Reached from", cell: (one) => inlineList([...sources[one]], (from) => view.paragraphLink(from)) },
    ],
  );
  return [chosen !== undefined && waysOf(view, chosen), card("", chart(view, chosen)), card("Every paragraph", list)];
}

function waysOf(view: ProgramView, index: number): Content {
  const { paragraphs, transfers } = view.detail;
  const name = link(view.addressOf(paragraphs[index]), paragraphs[index].name);
  return columns(
    card(
      ["Ways into ", name],
      transferTable(
        view,
        transfers.filter(({ to }) => to === index),
        "to",
      ),
    ),
    card(
      "Ways out of it",
      transferTable(
        view,
        transfers.filter(({ from }) => from === index),
        "from",
      ),
    ),
  );
}

function chart(view: ProgramView, chosen: number | undefined): HTMLElement {
  const {
    detail: { paragraphs, transfers },
    counts,
    site,
    number,
  } = view;
  // An EXIT paragraph that only ends a range would be a box with nothing to say.
  const passing = new Set(transfers.flatMap(({ from, to, kind }) => (kind === "perform" ? [from, to] : from)));
  const shown = [...paragraphs.keys()].filter((one) => !paragraphs[one].empty || passing.has(one) || one === chosen);
  const ids = new Map<number | string, number>(shown.map((paragraph, id) => [paragraph, id]));
  const nodes = shown.map((paragraph): GraphNode => {
    const { name, reachable, statements } = paragraphs[paragraph];
    const count = counts?.paragraphs[paragraph];
    return {
      label: count ? `${name} ${count.toLocaleString("en")}×` : name,
      href: site.addressOf(number, "paragraphs", { paragraph }),
      tone: !reachable ? "absent" : count === undefined ? undefined : count > 0 ? "good" : "bad",
      hint: `${name}: ${statements} statements`,
    };
  });
  const edges = transfers.flatMap(({ kind, from, to, conditions }): GraphEdge[] => {
    if (typeof to === "string" && !ids.has(to))
      ids.set(to, nodes.push({ label: `CALL ${to}`, tone: "absent", hint: "Another program" }) - 1);
    const style = kind === "go to" ? "jump" : kind === "fall" ? "fall" : undefined;
    return ids.has(to) ? [{ from: ids.get(from)!, to: ids.get(to)!, style, hint: conditions.join("\n") }] : [];
  });
  return graph(nodes, edges, {
    label: "Chart of the paragraphs",
    legend: `A solid arrow is PERFORM or CALL, a dashed one GO TO, and a dotted one falls through. A dashed box is another program, or cannot be reached.${counts ? " Red never ran." : ""}`,
    centre: chosen === undefined ? undefined : ids.get(chosen),
  });
}
