import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { format } from "prettier";
import { cataloguePage } from "../../src/diagnostics/catalogue-page.js";

const PAGE = new URL("../../../docs/diagnostics.md", import.meta.url);

test("docs/diagnostics.md is current (to update it: UPDATE_DOCS=1 npx jest catalogue-page)", async () => {
  const page = await format(cataloguePage(), { parser: "markdown" });
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, page);
  expect(readFileSync(PAGE, "utf8")).toBe(page);
});
