import { PictureError, suppressionSymbol } from "./symbols.js";

const mostDigits = 38;

function demand(holds: boolean, sentence: string): void {
  if (!holds) throw new PictureError(sentence);
}

function occurrences(symbols: string, pattern: RegExp): number {
  return symbols.match(pattern)?.length ?? 0;
}

/** Checks the signs and the currency symbol that do not float, and gives what stands between them. */
function withoutFixedSymbols(symbols: string, suppressor: string): string {
  const signs = occurrences(symbols.replaceAll(suppressor, ""), /[S+\-CD]/g) + (/[+-]/.test(suppressor) ? 1 : 0);
  demand(signs <= 1, "A PICTURE can have only one sign: S, +, -, CR or DB.");
  demand(!/.S/.test(symbols), "S must be the first symbol of a PICTURE.");
  demand(!/^S.*[^9VP]/.test(symbols), "S cannot be used with editing symbols; use +, -, CR or DB.");
  demand(!/[CD]./.test(symbols), "CR and DB must stand at the end of a PICTURE.");
  let body = symbols;
  if (suppressor !== "+" && suppressor !== "-") {
    body = body.replace(/^[S+-]|[+\-CD]$/, "");
    demand(!/[+-]/.test(body), "A single + or - must be the first or the last symbol of a PICTURE.");
  }
  if (suppressor !== "$") {
    body = body.replace(/^\$|\$$/, "");
    demand(!body.includes("$"), "A single currency symbol must stand at the start or the end of a PICTURE.");
  }
  return body;
}

/** Checks the expanded symbols of a numeric or numeric-edited PICTURE, and counts its digits. */
export function measureNumeric(symbols: string): { digits: number; scale: number } {
  const suppressor = suppressionSymbol(symbols);
  const floats = /[+$-]/.test(suppressor);
  demand(
    suppressor === "" || suppressionSymbol(symbols.replaceAll(suppressor, "")) === "",
    "A PICTURE can suppress zeros in only one way: with Z, with *, or with one floating symbol.",
  );
  demand(occurrences(symbols, /[V.]/g) <= 1, "A PICTURE can have only one decimal point, actual or assumed (V).");
  demand(!symbols.includes("P") || !symbols.includes("."), "P cannot be used with an actual decimal point.");

  // From here on Z is any position that suppresses a zero, and V is either kind of decimal point.
  let shape = withoutFixedSymbols(symbols, suppressor)
    .replace(/[B0/,]/g, "")
    .replace(/[*+$-]/g, "Z")
    .replace(".", "V");
  demand(
    /[9Z]/.test(shape),
    "A PICTURE needs at least one of A, X, N, 9, Z and *, or two of +, - or the currency sign.",
  );
  demand(!/9.*Z/.test(shape), "Z, * and floating symbols cannot follow a 9.");
  demand(!/V.*Z.*9|^P.*Z.*9/.test(shape), "If zeros are suppressed after the decimal point, no 9 can follow.");
  demand(!floats || shape.startsWith("Z"), "A floating symbol must start before the decimal point.");
  demand(
    !shape.includes("P") || /^V?P+[9Z]+$|^[9Z]+P+V?$/.test(shape),
    "The Ps of a PICTURE must stand together at one end of its digits, with any V on their outer side.",
  );
  // The first floating position only ever holds the symbol.
  if (floats) shape = shape.slice(1);

  const digits = occurrences(shape, /[9Z]/g);
  const scaling = occurrences(shape, /P/g);
  demand(digits + scaling <= mostDigits, `A number can have at most ${mostDigits} digits.`);
  if (scaling > 0) return { digits, scale: /^V?P/.test(shape) ? digits + scaling : -scaling };
  return { digits, scale: shape.includes("V") ? shape.length - 1 - shape.indexOf("V") : 0 };
}
