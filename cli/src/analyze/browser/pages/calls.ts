import { card, title, type Content } from "../dom.js";
import type { Site } from "../site.js";
import type { GraphEdge, GraphNode } from "../widgets/drawing.js";
import { graph } from "../widgets/graph.js";
import { inlineList } from "../widgets/small.js";
import { table } from "../widgets/table.js";

export function callsPage(site: Site): Content {
  const { programs } = site.index;
  const linked = [...programs.keys()].filter((one) => isLinked(site, one));
  const alone = [...programs.keys()].filter((one) => !isLinked(site, one));
  const list = table(linked, [
    { title: "Program", key: (one) => site.slugs[one], cell: (one) => site.link(one), style: "whole" },
    {
      title: "Calls",
      key: (one) => Object.keys(programs[one].callees).join(" "),
      cell: (one) => calleeList(site, one),
    },
    { title: "Called by", cell: (one) => site.links(site.callers[one]) },
  ]);
  return [
    title("Call graph"),
    card("", callGraph(site, linked)),
    alone.length > 0 && card("Programs that call none, and that none calls", site.links(alone)),
    card("Every call", list),
  ];
}

export function isLinked(site: Site, program: number): boolean {
  const { callees, unresolvedCalls } = site.index.programs[program];
  return site.callers[program].length + Object.keys(callees).length + unresolvedCalls.length > 0;
}

/** The calls among some programs, and theirs to names that have no source. With `centre`, only those to and from it. */
export function callGraph(site: Site, members: number[], centre?: number): HTMLElement {
  const { programs, missingPrograms } = site.index;
  const missing = new Set(missingPrograms.map(({ name }) => name));
  const ids = new Map<number | string, number>(members.map((program, id) => [program, id]));
  const nodes = members.map((program): GraphNode => {
    const { source, translates } = programs[program];
    const hint = `${source}: ${translates ? "translates" : "blocked"}`;
    return { label: site.slugs[program], href: site.addressOf(program), tone: translates ? "good" : "bad", hint };
  });
  const absent = (name: string): number => {
    const hint = missing.has(name) ? "There is no source for it." : "The runtime or --routines supplies it.";
    if (!ids.has(name))
      ids.set(name, nodes.push({ label: missing.has(name) ? `${name} ?` : name, tone: "absent", hint }) - 1);
    return ids.get(name)!;
  };
  const edges = members.flatMap((program, from) =>
    Object.entries(programs[program].callees).flatMap(([name, found]): GraphEdge[] => {
      const style = programs[program].calls.includes(name) ? undefined : "jump";
      if (centre !== undefined && program !== centre && !found.includes(centre)) return [];
      return (found.length > 0 ? found.map((one) => ids.get(one)!) : [absent(name)]).map((to) => ({ from, to, style }));
    }),
  );
  const hasTransfers = edges.some(({ style }) => style);
  return graph(nodes, edges, {
    label: "Call graph",
    legend: `Green translates, red is blocked, and a dashed box has no COBOL source (? if nothing supplies it).${hasTransfers ? " A dashed arrow is LINK or XCTL." : ""}`,
    ...(centre !== undefined && { centre: ids.get(centre), steps: 1 }),
  });
}

function calleeList(site: Site, program: number): Content {
  const { callees, unresolvedCalls } = site.index.programs[program];
  const entries = Object.entries(callees).flatMap(([name, found]): (number | string)[] =>
    found.length > 0 ? found : [name],
  );
  return inlineList([...new Set(entries), ...unresolvedCalls.map((item) => `the name in ${item}`)], (one) =>
    typeof one === "number" ? site.link(one) : one,
  );
}
