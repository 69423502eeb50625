import { button, element, fill, note, type Content } from "../dom.js";

export interface Column<T> {
  title: Content;
  /** What the column is sorted and filtered by. Without `cell`, it is also what is shown. */
  key?: (row: T) => string | number;
  cell?: (row: T) => Content;
  /** "number" aligns it to the right, and "whole" keeps it on one line. */
  style?: "number" | "whole";
}

interface Options {
  /** What to say in place of an empty table. */
  none?: string;
  /** What the filter holds at first. Without it, only a long table has a filter. */
  filter?: string | null;
  /** How many rows show before the reader asks for more. */
  rows?: number;
  /** The order of the rows means something, so they cannot be sorted. */
  ordered?: boolean;
}

const FILTERED_FROM = 16;
const PAGE = 200;

// Paper has no buttons for more rows and longer lists.
addEventListener("beforeprint", () => {
  for (const selector of ["table", ".list"])
    document.querySelectorAll(selector).forEach((one) => one.dispatchEvent(new Event("print")));
});

/** A table that can be sorted and filtered. It makes only the rows that show, so its length costs little. */
export function table<T>(
  all: readonly T[],
  given: (Column<T> | false | undefined)[],
  options: Options = {},
): HTMLElement {
  if (all.length === 0) return note(options.none ?? "None.");
  const columns = given.filter((column) => !!column);
  const body = element("tbody");
  const filter = element("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter",
    value: options.filter ?? "",
  });
  const tally = element("span", { class: "faint", role: "status" });
  let sorted = all;
  let limit = options.rows ?? PAGE;
  const more = button("Show more", () => draw((limit += PAGE)), { class: "more" });

  const draw = (count = limit): void => {
    const wanted = filter.value.trim().toUpperCase();
    const matches = (row: T): boolean =>
      columns.some(({ key }) => key && String(key(row)).toUpperCase().includes(wanted));
    const rows = wanted === "" ? sorted : sorted.filter(matches);
    const cells = (row: T): Content =>
      columns.map(({ key, cell, style }) => element("td", { class: style }, (cell ?? key)?.(row)));
    fill(
      body,
      rows.slice(0, count).map((row) => element("tr", {}, cells(row))),
    );
    fill(tally, Math.min(count, rows.length) < all.length && [Math.min(count, rows.length), " of ", all.length]);
    more.hidden = rows.length <= count;
  };
  const heads = columns.map(({ title, key, style }) => {
    const head = element("th", { class: style, scope: "col" }, title);
    if (!key || options.ordered || all.length < 3 || typeof title !== "string") return head;
    const sort = (): void => {
      const before = head.getAttribute("aria-sort");
      const descending = before ? before === "ascending" : style === "number";
      for (const other of heads) other.removeAttribute("aria-sort");
      head.setAttribute("aria-sort", descending ? "descending" : "ascending");
      sorted = [...all].sort((a, b) => (descending ? -1 : 1) * (Number(key(a) > key(b)) - Number(key(a) < key(b))));
      draw();
    };
    return fill(head, button(title, sort));
  });

  const node = element("table", {}, element("thead", {}, element("tr", {}, heads)), body);
  node.addEventListener("print", () => draw(Infinity));
  filter.addEventListener("input", () => draw());
  draw();
  const isFiltered = !!options.filter || (all.length >= FILTERED_FROM && options.rows === undefined);
  return element(
    "div",
    {},
    isFiltered && element("div", { class: "tools" }, filter, tally),
    element("div", { class: "scroll" }, node),
    more,
  );
}
