// Unless a test says otherwise, the expected bytes are those that GnuCOBOL 3.1.2 writes for the same statements.
import { describe, expect, test } from "@jest/globals";
import { integer, lineSequentialFile, literal, relativeFile, sequentialFile, type CobolFile } from "cob2ts-runtime";
import { area, checked, contents, load, rest, Sandbox } from "./support.js";

const box = new Sandbox();

describe("sequential files", () => {
  test("fixed records follow one another", () => {
    const file = sequentialFile(box.program(), "f", area(4));
    load(file, "AB", "CDEF");
    expect(box.read("f")).toBe("AB  CDEF");
    expect(contents(file)).toEqual(["AB  ", "CDEF"]);
  });

  test.each([
    [undefined, undefined, "\0\x02\0\0AB\0\x06\0\0ABCDEF"],
    [undefined, "1", "\0\0\0\x02AB\0\0\0\x06ABCDEF"],
    [undefined, "2", "\x02\0\0\0AB\x06\0\0\0ABCDEF"],
    [undefined, "3", "\0\x02AB\0\x06ABCDEF"],
    [undefined, "rdw", "\0\x06\0\0AB\0\x0a\0\0ABCDEF"],
    ["rdw", undefined, "\0\x06\0\0AB\0\x0a\0\0ABCDEF"],
  ] as const)("variable records in format %s, COB_VARSEQ_FORMAT %s", (format, setting, bytes) => {
    const length = literal(0, integer("99"));
    const program = box.program({ env: { COB_VARSEQ_FORMAT: setting } });
    const file = sequentialFile(program, "f", area(6), { format, varying: { min: 1, max: 6, length } });
    file.open("output");
    for (const size of [2, 6]) {
      length.set(size);
      file.write(literal("ABCDEF"));
    }
    file.close();
    expect(box.read("f")).toBe(bytes);
    file.open("input");
    expect([file.read(), length.value, file.read(), length.value]).toEqual([true, 2, true, 6]);
  });

  test("record descriptions of different lengths share an area and make the records variable", () => {
    const [short, long] = [area(2), area(5)];
    const file = sequentialFile(box.program(), "f", [short, long]);
    file.open("output");
    long.set("CDE");
    file.write(short);
    file.write(long);
    file.close();
    expect(box.read("f")).toBe("\0\x02\0\0CD\0\x05\0\0CDE  ");
  });

  test("a short last record and a record of a wrong length get 04, and shift nothing", () => {
    box.write("fixed", "ABCDEF");
    expect(contents(sequentialFile(box.program(), "fixed", area(4)))).toEqual(["ABCD", "EF/04"]);
    box.write("varying", "\0\x06\0\0ABCDEF\0\x01\0\0G\0\x02\0\0HI\0\x03\0\0J");
    const file = sequentialFile(box.program(), "varying", area(4), { varying: { min: 2 } });
    expect(contents(file)).toEqual(["ABCD/04", "G/04", "HI", "J/04"]);
  });

  test("bytes that are not a record header stop the reading", () => {
    box.write("f", "plain text\n");
    const file = sequentialFile(box.program(), "f", area(4), { varying: { min: 1 } });
    file.open("input");
    expect(() => file.tryRead()).toThrow(/status 30.*no record header at byte 0/);
  });

  test("more records than any buffer holds come back as they were written", () => {
    const records = Array.from({ length: 30_000 }, (_, n) => String(n).padStart(37, "x"));
    for (const declare of [sequentialFile, lineSequentialFile]) {
      const file = declare(box.program(), "f", area(37));
      load(file, ...records);
      expect(contents(file).join()).toBe(records.join());
    }
  });

  test("REVERSED reads from the last record", () => {
    box.write("f", "AABBCC");
    const file = sequentialFile(box.program(), "f", area(2));
    file.open("input", "reversed");
    expect(rest(file)).toEqual(["CC", "BB", "AA"]);
  });
});

describe("line sequential files", () => {
  test("lines lose their trailing spaces", () => {
    load(lineSequentialFile(box.program(), "f", area(6)), " A B", " ", "ABCDEF");
    expect(box.read("f")).toBe(" A B\n\nABCDEF\n");
  });

  test.each([
    ["LF", "AB\n\nCDEF\n"],
    ["CRLF", "AB\r\n\r\nCDEF\r\n"],
    ["a byte-order mark", "\xef\xbb\xbfAB\n\nCDEF\n"],
    ["no last newline", "AB\n\nCDEF"],
    ["a closing Ctrl-Z", "AB\r\n\r\nCDEF\r\n\x1a"],
  ])("reads lines with %s", (_, bytes) => {
    box.write("f", bytes);
    const record = area(4);
    const file = lineSequentialFile(box.program(), "f", record);
    file.open("input");
    const lines: string[] = [];
    while (file.tryRead()) lines.push(record.text + file.status);
    expect(lines).toEqual(["AB  00", "    00", "CDEF00"]);
  });

  test.each([5, 500_000])("a line of %i bytes gets 06, and the next line is intact", (length) => {
    box.write("f", `${"x".repeat(length)}\nNEXT\n`);
    expect(contents(lineSequentialFile(box.program(), "f", area(4)))).toEqual(["xxxx/06", "NEXT"]);
  });

  test("UTF-16 is refused rather than read as bytes", () => {
    box.write("f", "\xff\xfeA\0\n\0");
    expect(() => contents(lineSequentialFile(box.program(), "f", area(4)))).toThrow(/status 30.*UTF-16/);
  });

  test("EXTEND does not join a record to an unfinished last line", () => {
    box.write("f", "AB");
    const file = lineSequentialFile(box.program(), "f", area(4));
    file.open("extend");
    file.write(literal("CD"));
    file.close();
    expect(box.read("f")).toBe("AB\nCD\n");
  });

  test("standard input and output can be assigned", () => {
    let output = "";
    const stdout = { write: (bytes: Uint8Array) => void (output += Buffer.from(bytes).toString()) };
    const program = box.program({ stdin: "AB\r\nCD\n", stdout });
    load(
      lineSequentialFile(program, "/dev/stdout", area(4)),
      ...contents(lineSequentialFile(program, "/dev/stdin", area(4))),
    );
    program.runUnit.close();
    expect(output).toBe("AB\nCD\n");
  });
});

describe("print files", () => {
  function print(file: CobolFile): void {
    file.open("output");
    file.write(literal("A"), { after: 2 });
    file.write(literal("B"), { before: 1 });
    file.write(literal("C"), { after: "page" });
    file.write(literal("D"), { after: 0 });
    file.write(literal("E"), { before: "page" });
    file.write(literal("F"));
    file.write(literal("G"), { after: 1 });
    file.close();
  }

  test("ADVANCING", () => {
    print(sequentialFile(box.program(), "records", area(3)));
    expect(box.read("records")).toBe("\n\nA  B  \n\fC  \rD  E  \fF  \nG  \n");
    print(lineSequentialFile(box.program(), "lines", area(3)));
    expect(box.read("lines")).toBe("\n\nAB\n\fC\rDE\fF\n\nG\n");
  });

  test("LINAGE", () => {
    const file = sequentialFile(box.program(), "f", area(3), { linage: { lines: 4, footing: 3, top: 1, bottom: 2 } });
    const seen: string[] = [];
    const write = (...[record, advancing]: [string, Parameters<CobolFile["write"]>[1]?]): void => {
      file.write(literal(record), advancing);
      seen.push(`${file.linageCounter}${file.endOfPage ? "!" : ""}`);
    };
    file.open("output");
    for (let i = 0; i < 5; i++) write("A", { after: 1 });
    write("B", { after: "page" });
    write("C", { before: 2 });
    write("D");
    write("E", { before: "page" });
    write("F", { after: 0 });
    file.close();
    expect(seen.join(" ")).toBe("2 3! 4! 1! 2 1 3! 4! 1 1");
    expect(box.read("f")).toBe("\nA\nA\nA\n\n\n\nA\nA\n\n\n\n\n\nB\nC\n\nD\nE\n\n\n\nF\n");
  });

  test("LINAGE values that describe no page give 57", () => {
    const file = sequentialFile(box.program(), "f", area(3), checked({ linage: { lines: () => 2, footing: 3 } }));
    file.open("output");
    expect(file.status).toBe("57");
  });
});

test("a relative file has a slot with a length for each number", () => {
  const relativeKey = literal(0, integer("99"));
  const file = relativeFile(box.program(), "f", area(3), { access: "random", relativeKey });
  file.open("output");
  relativeKey.set(3);
  file.write(literal("C"));
  relativeKey.set(1);
  file.write(literal("A"));
  file.close();
  file.open("i-o");
  file.delete();
  file.close();
  expect(box.read("f")).toBe(`${"\0".repeat(8)}A  ${"\0".repeat(11)}\x03${"\0".repeat(7)}C  `);
});
