/** A date, time or combined format of ISO 8601, as the FORMATTED functions take it. */
export interface IsoFormat {
  /** The fields and separators of the date, such as "YYYY", "-", "DDD"; empty for a time alone. */
  readonly date: readonly string[];
  /**
   * Those of the time, after the "T" of a combined format; empty for a date alone. A fraction is one field with its
   * point (".sss"), and the offset from UTC is "+", "oh" and "om".
   */
  readonly time: readonly string[];
}

const datePattern = /^YYYY(-?)(?:MM\1DD|DDD|Www\1D)$/;
const timePattern = /^hh(:?)mm\1ss(?:[.,]s{1,9})?(?:Z|\+hh\1mm)?$/;

function fields(format: string): string[] {
  return format.replace(/\+hh(:?)mm/, "+oh$1om").match(/o[hm]|[.,]s+|(.)\1*/g) ?? [];
}

/** Splits a format into its fields; undefined when the standard does not have it. */
export function parseIsoFormat(format: string): IsoFormat | undefined {
  const text = format.trimEnd();
  if (datePattern.test(text)) return { date: fields(text), time: [] };
  if (timePattern.test(text)) return { date: [], time: fields(text) };
  const date = text.slice(0, text.indexOf("T") + 1).slice(0, -1);
  const time = text.slice(date.length + 1);
  if (!datePattern.test(date) || !timePattern.test(time) || date.includes("-") !== time.includes(":")) return undefined;
  return { date: fields(date), time: ["T", ...fields(time)] };
}
