import { badge, card, link, title, type Content } from "../dom.js";
import type { Site } from "../site.js";
import { table } from "../widgets/table.js";

export function copybooksPage(site: Site, query: URLSearchParams): Content {
  const rows = [
    ...[...site.copybooks].map(([name, programs]) => ({ name, programs, found: true })),
    ...site.index.missingCopybooks.map((missing) => ({ ...missing, found: false })),
  ].sort((a, b) => b.programs.length - a.programs.length || a.name.localeCompare(b.name));
  const list = table(
    rows,
    [
      {
        title: "Copybook",
        key: ({ name }) => name,
        cell: ({ name, programs, found }) =>
          found
            ? link(site.addressOf(programs[0], "source", { file: name }), name)
            : [name, " ", badge("missing", "bad")],
      },
      { title: "Programs", key: ({ programs }) => programs.length, style: "number" },
      {
        title: "Copied by",
        key: ({ programs }) => programs.map((one) => site.slugs[one]).join(" "),
        cell: ({ programs }) => site.links(programs),
      },
    ],
    { none: "No program copies anything.", filter: query.get("filter") },
  );
  return [title("Copybooks"), card("", list)];
}
