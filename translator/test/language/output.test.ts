import { expect, test } from "@jest/globals";
import { output, program } from "../support/programs.js";
import { runCobol, translateCobol } from "../support/run-cobol.js";

const free = { sourceFormat: "free" } as const;

test("names that TypeScript or the runtime already use stay distinct", async () => {
  const names = [
    "A-1",
    "A1",
    "A--1",
    "CONSTRUCTOR",
    "THIS",
    "TO-STRING",
    "WS",
    "DEC",
    "PART",
    "BIND",
    "2ND",
    "RUN-UNIT",
    "MATH",
    "NEW",
  ];
  const data = names.map((name, index) => `01 ${name}. 05 ${name}-X PIC 99 VALUE ${index}.`).join("\n");
  const fields = `01 HOLDER. ${names.map((name, index) => `05 ${name}-  PIC 99 VALUE ${index}.`.replace("-  ", "_ ")).join(" ")}`;
  const code = `${names.map((name) => `${name}-P. COMPUTE ${name}-X = (${name}-X + ${name}_) / 2 DISPLAY ${name}.`).join("\n")}`;
  expect(await output({ data: `${data} ${fields}`, code })).toEqual(
    names.map((_, index) => String(index).padStart(2, "0")),
  );
});

test("literals and comments stay text", async () => {
  const nasty = "*/ `${x}` \\ \u2028 </script> @ts-ignore";
  const source = program({
    data: `*> ${nasty}\n01 A PIC X.`,
    code: `\n*> ${nasty}\n*> eslint-disable\nDISPLAY "${nasty}".`,
  });
  const { files } = await translateCobol(source, { ...free, format: true });
  expect((await runCobol(source, free)).stdout).toBe(`${nasty}\n`);
  expect(files[0].text).not.toMatch(/\/\/.*@ts-|\/\/ eslint|\u2028/);
});

const COPYBOOK = "01 PRICE. 05 AMOUNT PIC 9V9 VALUE 1.5. 88 CHEAP VALUE 0 THRU 2.";
const copying = (name: string, statement: string): string =>
  program({ name, data: statement, code: "IF CHEAP DISPLAY AMOUNT." });

test("programs that copy a copybook unchanged share its module", async () => {
  const sources = {
    "a.cob": copying("A", "*> A's own remark.\nCOPY PRICE."),
    "b.cob": copying("B", "COPY PRICE."),
    "c.cob": copying("C", "COPY PRICE REPLACING ==1.5== BY ==1.6==."),
    "d.cob": copying("D", "COPY PRICE. 05 MORE PIC X."),
    "PRICE.cpy": COPYBOOK,
  };
  const { files } = await translateCobol(sources, free);
  const importers = files.filter(({ text }) => text.includes('"./copybooks/price.js"'));
  expect(importers.map(({ path }) => path)).toEqual(["a.ts", "b.ts"]);
  expect(files.filter(({ path }) => path.startsWith("copybooks/"))).toHaveLength(1);
});

test("a program that reads a copybook differently keeps its own class", async () => {
  const sized = (name: string, width: number): string =>
    program({
      name,
      data: `78 WIDTH VALUE ${width}. COPY ROW.`,
      code: `DISPLAY LENGTH OF ROW-OF ROW-OF "|" ${name === "A" ? 'CALL "B"' : ""}.`,
    });
  const sources = { "a.cob": sized("A", 2), "b.cob": sized("B", 3), "ROW.cpy": "01 ROW-OF. 05 CELL PIC X(WIDTH)." };
  expect((await runCobol(sources, free)).stdout).toBe("2  |\n3   |\n");
});

test("the order of the sources does not matter", async () => {
  const sources = {
    "a.cob": copying("A", "COPY PRICE."),
    "x/a.cob": copying("B", "COPY PRICE."),
    "PRICE.cpy": COPYBOOK,
  };
  const reversed = Object.fromEntries(Object.entries(sources).reverse());
  expect(await translateCobol(reversed, free)).toEqual(await translateCobol(sources, free));
});

test("editing a paragraph changes only its own lines", async () => {
  const linesWith = async (statement: string): Promise<string[]> => {
    const code = `A. PERFORM B PERFORM C STOP RUN. B. ${statement}. C. ADD M TO M N.`;
    const { files } = await translateCobol(program({ data: "01 M PIC 9. 01 N PIC 9.", code }), {
      ...free,
      format: true,
    });
    return files[0].text.replace(/ {2}private b\(\)[^]*?\n {2}}\n/, "").split("\n");
  };
  expect(await linesWith("ADD N TO N M PERFORM 2 TIMES DISPLAY M END-PERFORM")).toEqual(await linesWith("MOVE 1 TO N"));
});

test("the comments that end a copybook stay in its module", async () => {
  const sources = {
    "a.cob": copying("A", "COPY PRICE.\n01 NEXT-ONE PIC X."),
    "PRICE.cpy": `${COPYBOOK}\n*> Edition 7.`,
  };
  const { files } = await translateCobol(sources, free);
  expect(files.filter(({ text }) => text.includes("Edition 7.")).map(({ path }) => path)).toEqual([
    "copybooks/price.ts",
  ]);
});

test("programs that give a copybook's constant different values each keep their own", async () => {
  const sized = (name: string, size: number, code: string) =>
    program({ name, data: `78 BASE VALUE ${size}. COPY SIZED.`, code: `DISPLAY WIDTH " " R. ${code}` });
  const sources = {
    "a.cob": sized("A", 1, 'CALL "B".'),
    "b.cob": sized("B", 2, "IF WIDTH = 4 AND - WIDTH < BASE DISPLAY BASE."),
    "SIZED.cpy": '78 WIDTH VALUE BASE * 2. 01 R. 05 PIC X OCCURS WIDTH VALUE "*".',
  };
  expect((await runCobol(sources, free)).stdout).toBe("2 **\n4 ****\n2\n");
});
