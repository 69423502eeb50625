/**
 * Formats a module with prettier, which would take more time than all the rest of translation if it saw every line.
 *
 * Most methods and fields are made of short, plain lines to which prettier would do nothing but indent them. Each run
 * of those is set aside behind one placeholder, and put back afterwards. The result is just what prettier would give;
 * whatever is in the least doubt goes through it.
 */

const WIDTH = 120;
const PLACEHOLDER = /^( *)\$settled(\d+)(?:: 0,|;)$/gm;

export async function formattedInFull(text: string): Promise<string> {
  const { format } = await import("prettier");
  return format(text, { parser: "babel-ts", printWidth: WIDTH });
}

export async function formatted(text: string): Promise<string> {
  // The lines of a template literal could pass for anything.
  if (text.includes("`") || text.includes("$settled")) return formattedInFull(text);
  const runs: string[][] = [];
  let fits = true;
  const result = (await formattedInFull(withPlaceholders(text.split("\n"), runs))).replace(
    PLACEHOLDER,
    (_, indent: string, id: string) => {
      const lines = runs[Number(id)].map((line) => line && indent + line);
      fits &&= lines.every((line) => line.length <= WIDTH || isComment(line.trimStart()));
      return lines.join("\n");
    },
  );
  return fits && !result.includes("$settled") ? result : formattedInFull(text);
}

function withPlaceholders(lines: string[], runs: string[][]): string {
  const kept: string[] = [];
  let previousEnd = -2;
  for (let start = 0; start < lines.length; start++) {
    let head = start;
    while (head < lines.length - 1 && isComment(lines[head].trimStart())) head++;
    const settled = settledMethod(lines, head) ?? settledField(lines, head);
    if (!settled) {
      kept.push(...lines.slice(start, head + 1));
      start = head;
      continue;
    }
    const own = [...lines.slice(start, head).map((line) => line.trimStart().replace(/^\*/, " *")), ...settled.lines];
    const gap = settled.isMethod ? 1 : 0;
    if (previousEnd === start - gap - 1 && (gap === 0 || lines[start - 1] === "")) {
      kept.length -= gap;
      if (gap > 0) runs[runs.length - 1].push("");
      for (const line of own) runs[runs.length - 1].push(line);
    } else {
      kept.push(`$settled${runs.push(own) - 1}${settled.isMethod ? ";" : ": 0,"}`);
    }
    previousEnd = start = settled.end;
  }
  return kept.join("\n");
}

interface Settled {
  lines: string[];
  /** The index of its last line. */
  end: number;
  isMethod: boolean;
}

const isComment = (line: string): boolean => /^(\/\/|\/\*\*|\*)/.test(line);

function settledField(lines: string[], index: number): Settled | undefined {
  const line = lines[index].trim();
  const declaration = /^\w+: (\w+\(.*\)),$/.exec(line)?.[1];
  return declaration && line.length < WIDTH - 12 && isPlain(declaration)
    ? { lines: [line], end: index, isMethod: false }
    : undefined;
}

function settledMethod(lines: string[], head: number): Settled | undefined {
  if (!/^ {2}(private |protected |get )?\w+\(\): \w+ \{$/.test(lines[head])) return undefined;
  const result = [lines[head].trim()];
  for (let end = head + 1, depth = 1; end < lines.length; end++) {
    const line = lines[end].trim();
    if (line === "") continue;
    if (line.startsWith("}")) depth--;
    const indented = "  ".repeat(depth) + line;
    if (!line.startsWith("//") && (indented.length > WIDTH - 2 || !isPlainLine(line))) return undefined;
    if (line.startsWith("}") && result[result.length - 1].endsWith("{")) return undefined;
    result.push(indented);
    if (depth === 0) return { lines: result, end, isMethod: true };
    if (line.endsWith("{") && !line.startsWith("//")) depth++;
  }
  return undefined;
}

function isPlainLine(line: string): boolean {
  if (/^(\}|\} else \{|const \{ \w+(, \w+)* \} = this;)$/.test(line)) return true;
  const inner = line
    .replace(/^(\} )?else /, "")
    .replace(/^(if|while) \(/, "$1(")
    .replace(/(;| \{)$/, "");
  return inner !== line && isPlain(inner);
}

/** Names, whole numbers, simple strings and calls, with no operators whose mixing prettier would put in parentheses. */
function isPlain(code: string): boolean {
  const bare = code.replace(/"[ !#-[\]-~]*"/g, "S");
  const hasLongChain = bare.indexOf(").") !== bare.lastIndexOf(").");
  return /^[\w$. ,()=+*<>!&|-]*$/.test(bare) && !/[^\w]\(|=>|&&.*\|\||\|\|.*&&/.test(bare) && !hasLongChain;
}
