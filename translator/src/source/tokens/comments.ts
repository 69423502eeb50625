/** What boxes and rules are drawn with. */
const BORDER = "*-=+#~_/|";

/** Comment lines without their boxes, rules, common indent, and blank lines at the ends; undefined when none is left. */
export function cleanComments(raw: readonly string[]): string[] | undefined {
  const lines: string[] = [];
  let indent = Infinity;
  for (const line of raw) {
    const text = withoutBorder(line);
    if (text !== "") indent = Math.min(indent, text.length - text.trimStart().length);
    if (text !== "" || (lines.length > 0 && lines.at(-1) !== "")) lines.push(text);
  }
  if (lines.at(-1) === "") lines.pop();
  return lines.length === 0 ? undefined : lines.map((line) => line.slice(indent));
}

/** The left border becomes spaces, so that the lines of a comment keep their alignment. */
function withoutBorder(line: string): string {
  const text = line.trimEnd();
  const first = text.length - text.trimStart().length;
  let start = first;
  while (start < text.length && BORDER.includes(text[start])) start++;
  let end = text.length;
  while (end > start && (BORDER.includes(text[end - 1]) || text[end - 1] === " ")) end--;
  if (end === start) return "";
  // One mark is a bullet, a sign or a hyphen, unless it is an asterisk at the edge.
  if (start - first < 3 && !(first === 0 && text[0] === "*")) start = first;
  const right = text.slice(end).trimStart();
  if (right.length < 3 && !(text[end] === " " && right.endsWith("*"))) end = text.length;
  return " ".repeat(start) + text.slice(start, end);
}
