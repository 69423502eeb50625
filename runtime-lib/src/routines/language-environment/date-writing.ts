import { isMonthName, monthNames, romanMonths, termsOf, weekdayNames } from "./date-picture.js";

/** Shows the UTC fields of a date as a picture says. */
export function writeDate(date: Date, picture: string): string {
  const terms = termsOf(picture);
  const twelveHours = terms.some((term) => /^a\.?p/i.test(term));
  return terms.map((term) => writeName(term, date) ?? writeNumber(term, date, twelveHours) ?? term).join("");
}

/** A term that ends in Z leaves out the spaces that would pad it. */
function writeName(term: string, date: Date): string | undefined {
  if (/^a\.?p/i.test(term)) {
    const half = term.replace(/p/i, "M").replace(/a/i, date.getUTCHours() < 12 ? "A" : "P");
    return term[0] === "a" ? half.toLowerCase() : half;
  }
  let name: string;
  if (isMonthName(term)) name = monthNames[date.getUTCMonth()];
  else if (term.startsWith("RRR")) name = romanMonths[date.getUTCMonth()];
  else if (term.startsWith("W")) name = weekdayNames[date.getUTCDay()];
  else return undefined;
  const shown = (term === term.toUpperCase() ? name.toUpperCase() : name).slice(0, term.length);
  return /z$/i.test(term) ? shown : shown.padEnd(term.length);
}

function writeNumber(term: string, date: Date, twelveHours: boolean): string | undefined {
  const value = numberFor(term, date, twelveHours);
  if (value === undefined) return undefined;
  const digits = String(value % 10 ** term.length);
  return term.startsWith("Z") ? digits : digits.padStart(term.length, "0");
}

function numberFor(term: string, date: Date, twelveHours: boolean): number | undefined {
  if (term.endsWith("Y")) return date.getUTCFullYear();
  if (term.startsWith("9")) return Math.floor(date.getUTCMilliseconds() / 10 ** (3 - term.length));
  switch (term) {
    case "MM":
    case "ZM":
      return date.getUTCMonth() + 1;
    case "DD":
    case "ZD":
      return date.getUTCDate();
    case "DDD":
      return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 0)) / 86_400_000);
    case "HH":
    case "ZH":
      return twelveHours ? date.getUTCHours() % 12 || 12 : date.getUTCHours();
    case "MI":
      return date.getUTCMinutes();
    case "SS":
      return date.getUTCSeconds();
    default:
      return undefined;
  }
}
