import type { NameIndex } from "../site-data.js";
import { load } from "./data.js";
import { card, element, faint, fill, link, title, type Content } from "./dom.js";
import { address, type Site } from "./site.js";
import { table } from "./widgets/table.js";

interface Hit {
  name: string;
  kind: string;
  href: string;
}

const MOST_SUGGESTED = 12;
const MOST_LISTED = 5000;

/** The box in the header. The key / leads to it from anywhere. */
export function searchBox(site: Site): HTMLElement {
  const input = element("input", {
    type: "search",
    role: "combobox",
    placeholder: "Search names (press /)",
    "aria-label": "Search",
    "aria-controls": "hits",
    "aria-expanded": "false",
  });
  const list = element("ul", { id: "hits", role: "listbox", hidden: "" });
  let hits: Hit[] = [];
  let chosen = 0;
  let searching = Promise.resolve();
  const open = (hit: Hit | undefined): void => {
    if (!hit) return;
    input.value = "";
    input.blur();
    location.hash = hit.href;
  };
  const draw = (found: Hit[], position = 0): void => {
    [hits, chosen] = [found, position];
    fill(
      list,
      hits.map((hit, index) => {
        const option = element(
          "li",
          { id: `hit-${index}`, role: "option", "aria-selected": String(index === chosen) },
          hit.name,
          faint(hit.kind),
        );
        option.addEventListener("mousedown", (event) => (event.preventDefault(), open(hit)));
        return option;
      }),
    );
    list.hidden = hits.length === 0;
    input.setAttribute("aria-expanded", String(!list.hidden));
    input.setAttribute("aria-activedescendant", list.hidden ? "" : `hit-${chosen}`);
  };
  const suggest = async (): Promise<void> => {
    const names = await load<NameIndex>("names");
    const text = input.value.trim();
    const all = { name: `All that match “${text}”`, kind: "", href: address(["search"], { text }) };
    draw(text === "" ? [] : [...find(site, names, text, MOST_SUGGESTED, true), all]);
  };
  input.addEventListener("input", () => (searching = suggest()));
  input.addEventListener("blur", () => draw([]));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && hits.length > 0) draw(hits, (chosen + step + hits.length) % hits.length);
    else if (event.key === "Enter") void searching.then(() => open(hits[chosen]));
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    input.select();
    input.focus();
  });
  return element("div", { class: "search", role: "search" }, input, list);
}

export async function searchPage(site: Site, query: URLSearchParams): Promise<Content> {
  const text = query.get("text") ?? "";
  const hits = find(site, await load<NameIndex>("names"), text, MOST_LISTED, false);
  const found = table(
    hits,
    [
      { title: "Name", key: ({ name }) => name, cell: ({ name, href }) => link(href, name) },
      { title: "What it is", key: ({ kind }) => kind },
    ],
    { none: "No program, copybook, file, table, paragraph or item has such a name." },
  );
  return [
    title(`Names with “${text}”`, hits.length === MOST_LISTED && faint("the first ", MOST_LISTED)),
    card("", found),
  ];
}

/**
 * Whole names come first, then those that start with the text, then those that hold it. If `brief`, a name
 * that several programs have is one hit.
 */
function find(site: Site, names: NameIndex, text: string, most: number, brief: boolean): Hit[] {
  const wanted = text.toUpperCase();
  const ranks: Hit[][] = [[], [], []];
  const consider = (name: string, hits: () => Omit<Hit, "name">[]): void => {
    const position = name.toUpperCase().indexOf(wanted);
    const rank = ranks[position > 0 ? 2 : Number(name.length > wanted.length)];
    if (position >= 0 && rank.length < most)
      rank.push(
        ...hits()
          .slice(0, most)
          .map((hit) => ({ name, ...hit })),
      );
  };
  site.slugs.forEach((name, number) => consider(name, () => [{ kind: "program", href: site.addressOf(number) }]));
  for (const path of site.copybooks.keys())
    consider(path.replace(/^.*[\\/]/, ""), () => [
      { kind: "copybook", href: address(["copybooks"], { filter: path }) },
    ]);
  for (const { name, kind } of site.resources)
    consider(name, () => [{ kind, href: address(["resources"], { filter: name }) }]);
  for (const [kind, tab] of [
    ["paragraph", "paragraphs"],
    ["item", "data"],
  ] as const) {
    for (const [name, programs] of names[kind])
      consider(name, () =>
        brief && programs.length > 1
          ? [{ kind: `${kind} in ${programs.length} programs`, href: address(["search"], { text: name }) }]
          : programs.map((one) => ({
              kind: `${kind} in ${site.slugs[one]}`,
              href: site.addressOf(one, tab, { name }),
            })),
      );
  }
  return ranks.flat().slice(0, most);
}
