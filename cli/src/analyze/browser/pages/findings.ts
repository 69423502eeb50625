import { card, link, title, type Content } from "../dom.js";
import { address, type Site } from "../site.js";
import { diagnosticsTable } from "../widgets/diagnostics.js";
import { table } from "../widgets/table.js";

export function findingsPage(site: Site, query: URLSearchParams): Content {
  const { findings, diagnostics, explanations } = site.index;
  const filter = query.get("filter");
  const counts = new Map<string, number>();
  for (const { code } of findings) counts.set(code, (counts.get(code) ?? 0) + 1);
  const kinds = table(
    [...counts].sort(([, a], [, b]) => b - a),
    [
      { title: "Kind", cell: ([code]) => link(address(["findings"], { filter: code }), code), style: "whole" },
      { title: "Count", cell: ([, count]) => count, style: "number" },
      { title: "Meaning", cell: ([code]) => explanations[code] },
    ],
  );
  return [
    title("Findings"),
    counts.size > 0 && card("", kinds),
    card("Legal COBOL that may be a mistake", diagnosticsTable(site, findings, { none: "Nothing was found.", filter })),
    diagnostics.length > 0 &&
      card("Errors and warnings of translation", diagnosticsTable(site, diagnostics, { none: "" })),
  ];
}
