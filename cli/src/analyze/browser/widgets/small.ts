import type { Share } from "../../site-data.js";
import { button, element, faint, fill, type Content } from "../dom.js";

const SHORT_LIST = 8;

/** Entries with commas between them. A long list shows its start, and the rest on request. */
export function inlineList<T>(entries: readonly T[], show: (entry: T) => Content): HTMLElement {
  const list = element("span", { class: "list" });
  const first = (count: number): Content =>
    entries.slice(0, count).map((entry, index) => [index > 0 && ", ", show(entry)]);
  if (entries.length <= SHORT_LIST + 2) return fill(list, first(entries.length));
  list.addEventListener("print", () => fill(list, first(entries.length)));
  const expand = (): void => fill(list, first(entries.length)).querySelectorAll("a")[SHORT_LIST]?.focus();
  return fill(
    list,
    first(SHORT_LIST),
    " ",
    button(`and ${entries.length - SHORT_LIST} more`, expand, { class: "rest" }),
  );
}

export function tabs(label: string, entries: { label: string; href: string; current: boolean }[]): HTMLElement {
  return element(
    "nav",
    { "aria-label": label },
    entries.map(({ label, href, current }) => element("a", { href, "aria-current": current && "page" }, label)),
  );
}

export function figures(entries: [value: Content, meaning: string][]): HTMLElement {
  return element(
    "div",
    { class: "figures" },
    entries.map(([value, meaning]) => element("section", {}, element("b", {}, value), meaning)),
  );
}

/** `share` goes from 0 to 1. */
export function bar(share: number, ...label: Content[]): HTMLElement {
  const filled = element("span");
  filled.style.width = `${100 * share}%`;
  return element("span", { class: "whole" }, element("span", { class: "bar" }, filled), label);
}

export const ratio = ({ ran, all }: Share): number => (all === 0 ? 1 : ran / all);

/** Rounded down, so that 100% means all. */
export const percent = (share: Share): string => `${Math.floor(100 * ratio(share) + 1e-9)}%`;

export function shareBar(share: Share): HTMLElement {
  return bar(ratio(share), percent(share), " ", faint(share.ran, " of ", share.all));
}

/** C, R, U and D, each in its colour. */
export function crud(operations: string): HTMLElement {
  const letters = [...operations].map((letter) => element("span", { class: letter }, letter));
  return element(
    "span",
    { class: "crud" },
    letters.length > 0 ? letters : element("span", { title: "Only opened" }, "○"),
  );
}
