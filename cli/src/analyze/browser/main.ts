import type { SiteIndex } from "../site-data.js";
import { load } from "./data.js";
import { button, element, fill, note, title, type Content } from "./dom.js";
import { callsPage } from "./pages/calls.js";
import { copybooksPage } from "./pages/copybooks.js";
import { findingsPage } from "./pages/findings.js";
import { overviewPage } from "./pages/overview.js";
import { coveragePage, programsPage } from "./pages/programs.js";
import { resourcesPage } from "./pages/resources.js";
import { programPage } from "./program/page.js";
import { searchBox, searchPage } from "./search.js";
import { address, Site } from "./site.js";
import { tabs } from "./widgets/small.js";

type Page = (site: Site, query: URLSearchParams, path: string[]) => Content | Promise<Content>;

/** By the first step of the address. Those with a label are in the header. */
const pages = new Map<string, { label?: string; show: Page }>([
  ["", { label: "Overview", show: overviewPage }],
  ["coverage", { label: "Coverage", show: coveragePage }],
  ["programs", { label: "Programs", show: programsPage }],
  ["calls", { label: "Call graph", show: callsPage }],
  ["copybooks", { label: "Copybooks", show: copybooksPage }],
  ["resources", { label: "Files and tables", show: resourcesPage }],
  ["findings", { label: "Findings", show: findingsPage }],
  ["program", { show: programPage }],
  ["search", { show: searchPage }],
]);

const main = document.querySelector("main")!;

async function start(): Promise<void> {
  const site = new Site(await load<SiteIndex>("index"));
  if (!site.index.coverage) pages.delete("coverage");
  else if (location.hash === "") location.replace(address(["coverage"]));
  const navigation = element("div");
  const skip = button("Skip to the content", () => main.focus(), { class: "skip" });
  fill(document.querySelector("header")!, skip, element("strong", {}, "cob2ts"), navigation, searchBox(site));
  addEventListener("hashchange", () => void show(site, navigation).then(takeFocus, showError));
  await show(site, navigation);
}

async function show(site: Site, navigation: HTMLElement): Promise<void> {
  const { hash } = location;
  const [, written, query] = /^#?\/?([^?]*)\??(.*)$/.exec(hash)!;
  const [first, ...rest] = written.split("/").map(decodeURIComponent);
  const page = pages.get(first);
  const content = page ? await page.show(site, new URLSearchParams(query), rest) : title("There is no such page");
  // The reader may have gone on while its data was loading.
  if (hash !== location.hash) return;
  const labelled = [...pages].flatMap(([name, { label }]) =>
    label ? [{ label, href: address([name]), current: name === first }] : [],
  );
  fill(navigation, tabs("Site", labelled));
  fill(main, content);
  document.title = `${main.querySelector("h1")?.textContent} · COBOL analysis`;
  scrollTo(0, 0);
  main.querySelector<HTMLElement>(".listing")?.focus({ preventScroll: true });
}

/** So that Tab goes on from the new content, and a screen reader starts there. */
function takeFocus(): void {
  if (!main.contains(document.activeElement)) main.focus({ preventScroll: true });
}

function showError(error: unknown): void {
  fill(main, title("This page cannot be shown"), note(error instanceof Error ? error.message : String(error)));
}

start().catch(showError);
