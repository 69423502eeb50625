import { joinTokens, spells, type SqlToken } from "./tokens.js";

/** A place in a statement for a parameter. */
export interface Marker {
  /** The position of its token. */
  readonly at: number;
  /** What the statement does with the value, as far as that bears on blanks at its end. */
  readonly use: "compared" | "pattern" | "joined" | "other";
  /** Whether the value may go into a product or a quotient, where an integer and a decimal give different results. */
  readonly calculates: boolean;
  /** Present for a literal that becomes a parameter, because only its type says whether it is a date. */
  readonly literal: string | undefined;
  /** Present when the marker ends a whole condition of the form `column operator marker`, or BETWEEN markers. */
  readonly condition: { readonly start: number; readonly column: string; readonly operator: string } | undefined;
}

const COMPARISON = /^(=|<>|!=|<|>|<=|>=)$/;
const TAKES_COUNTS = /^(SUBSTR|SUBSTRING|LEFT|RIGHT|LPAD|RPAD|REPEAT|ROUND|TRUNC)$/;
const BEFORE_CONDITION = /^(WHERE|AND|OR|NOT|ON|WHEN|HAVING|\()$/;

/** Dynamic SQL may name its markers, as if they were host variables. */
export function isMarker({ kind }: SqlToken): boolean {
  return kind === "marker" || kind === "host";
}

/** Describes the marker at a position from its neighbours. */
export function markerAt(tokens: readonly SqlToken[], at: number, literal?: string): Marker {
  return {
    at,
    literal,
    use: useAt(tokens, at),
    calculates: calculatesAt(tokens, at),
    condition: conditionAt(tokens, at),
  };
}

function useAt(tokens: readonly SqlToken[], at: number): Marker["use"] {
  const [before, after] = [tokens[at - 1]?.key, tokens[at + 1]?.key];
  if (before === "||" || after === "||") return "joined";
  if (before === "LIKE") return "pattern";
  const isUpperBound = spells(tokens, at - 3, "BETWEEN") && before === "AND";
  return COMPARISON.test(before) || COMPARISON.test(after) || isUpperBound ? "compared" : "other";
}

function calculatesAt(tokens: readonly SqlToken[], at: number): boolean {
  const [before, after] = [tokens[at - 1]?.key, tokens[at + 1]?.key];
  if (/^[*/]$/.test(before) || /^[*/]$/.test(after)) return true;
  if (!tokens.some(({ key }) => key === "/")) return false;
  if (/^[+-]$/.test(after)) return true;
  const standsAlone = COMPARISON.test(before) || COMPARISON.test(after) || /^(BETWEEN|AND)$/.test(before);
  return !standsAlone && !(before === "," && TAKES_COUNTS.test(enclosingName(tokens, at)));
}

/** The word before the parentheses that a token is in. */
function enclosingName(tokens: readonly SqlToken[], at: number): string {
  for (let index = at, depth = 0; index > 0; index--) {
    if (tokens[index].key === ")") depth++;
    else if (tokens[index].key === "(" && depth-- === 0) return tokens[index - 1].key;
  }
  return "";
}

function conditionAt(tokens: readonly SqlToken[], at: number): Marker["condition"] {
  const isRange = spells(tokens, at - 3, "BETWEEN") && isMarker(tokens[at - 2]) && spells(tokens, at - 1, "AND");
  const operatorAt = isRange ? at - 3 : at - 1;
  const operator = tokens[operatorAt]?.key;
  const next = tokens.at(at + 1);
  const endsHere = next === undefined || next.key === ")" || (next.kind === "word" && next.key !== "COLLATE");
  if (!(isRange || COMPARISON.test(operator)) || !endsHere) return undefined;
  let start = operatorAt - 1;
  while (tokens[start - 1]?.key === ".") start -= 2;
  const isName = tokens[start]?.kind === "word" || tokens[start]?.kind === "quoted";
  if (!isName || !BEFORE_CONDITION.test(tokens[start - 1]?.key)) return undefined;
  return { start, column: joinTokens(tokens.slice(start, operatorAt)), operator };
}
