import type { SourcePage } from "../../site-data.js";
import { load } from "../data.js";
import { faint, title, type Content } from "../dom.js";
import type { Site } from "../site.js";
import { tabs } from "../widgets/small.js";
import { dataTab } from "./data.js";
import { conditionsTab, decisionsTab } from "./logic.js";
import { paragraphsTab } from "./paragraphs.js";
import { sourceTab } from "./source.js";
import { summaryTab } from "./summary.js";
import { ProgramView } from "./view.js";

const programTabs: { name: string; label: string; show: (view: ProgramView) => Content | Promise<Content> }[] = [
  { name: "", label: "Summary", show: summaryTab },
  { name: "paragraphs", label: "Paragraphs", show: paragraphsTab },
  { name: "conditions", label: "Conditions", show: conditionsTab },
  { name: "decisions", label: "Decision tables", show: decisionsTab },
  { name: "data", label: "Data", show: dataTab },
  { name: "source", label: "COBOL and TypeScript", show: sourceTab },
];

export async function programPage(
  site: Site,
  query: URLSearchParams,
  [slug, tabName = ""]: string[],
): Promise<Content> {
  const number = site.slugs.indexOf(slug);
  const tab = programTabs.find(({ name }) => name === tabName);
  if (number < 0 || !tab) return title("There is no such page");
  const view = new ProgramView(site, number, await load<SourcePage>(site.index.pages[number][0]), query);
  const { name, source, outer } = view.program;
  return [
    title(name, site.status(number), faint(source, outer && `, inside ${outer}`)),
    tabs(
      "Program",
      programTabs.map((one) => ({ label: one.label, href: site.addressOf(number, one.name), current: one === tab })),
    ),
    await tab.show(view),
  ];
}
