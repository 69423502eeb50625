import { card, element, faint, fill, menu, note, title, type Content } from "../dom.js";
import type { Resource, Site } from "../site.js";
import { crud } from "../widgets/small.js";
import { table, type Column } from "../widgets/table.js";

/** As many columns as fit a screen, or a sheet on its side. */
const WIDEST = 26;

const operations = { C: "Create", R: "Read", U: "Update", D: "Delete" };

export function resourcesPage(site: Site, query: URLSearchParams): Content {
  const filter = query.get("filter");
  const doing = ([letter, title]: [string, string]): Column<Resource> => ({
    title,
    cell: ({ users }) => site.links([...users].flatMap(([program, done]) => (done.includes(letter) ? program : []))),
  });
  const list = table(
    site.resources,
    [
      { title: "Name", key: ({ name }) => name },
      { title: "Kind", key: ({ kind }) => kind, style: "whole" },
      ...Object.entries(operations).map(doing),
    ],
    { none: "No program uses a file or a table.", filter },
  );
  const showsMatrix = !filter && site.resources.length > 0;
  return [
    title("Files and tables"),
    showsMatrix && card("What each program does", matrix(site)),
    card("Who uses each", list),
  ];
}

function matrix(site: Site): Content {
  const parts = Array.from({ length: Math.ceil(site.resources.length / WIDEST) }, (_, index) =>
    site.resources.slice(index * WIDEST, (index + 1) * WIDEST),
  );
  const area = element("div", { class: "matrix" });
  const draw = (index: number): void => {
    const users = [...new Set(parts[index].flatMap(({ users }) => [...users.keys()]))].sort((a, b) => a - b);
    const column = ({ name, kind, users }: Resource): Column<number> => ({
      title: element("span", {}, name, kind !== "file" && faint(` (${kind})`)),
      cell: (program) => users.has(program) && crud(users.get(program)!),
    });
    fill(
      area,
      table(users, [
        { title: "Program", key: (one) => site.slugs[one], cell: (one) => site.link(one), style: "whole" },
        ...parts[index].map(column),
      ]),
    );
  };
  draw(0);
  const choices = parts.map(
    (part, index) => `Columns ${index + 1} of ${parts.length}: ${part[0].name} to ${part[part.length - 1].name}`,
  );
  return [
    note("C creates records, R reads them, U updates them and D deletes them. A file goes by the name in its ASSIGN."),
    parts.length > 1 && element("div", { class: "tools" }, menu("Columns", choices, draw)),
    area,
  ];
}
