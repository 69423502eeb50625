import { Type } from "../wire/types.js";

const DB2_TIMESTAMP = /^(\d{4}-\d\d?-\d\d?)[- ](\d\d?)\.(\d\d)\.(\d\d)(?:(\.\d+)|\.)?$/;
const DB2_TIME = /^(\d\d?)\.(\d\d)(?:\.(\d\d))?$/;
const EUROPEAN_DATE = /^(\d\d?)\.(\d\d?)\.(\d{4})$/;
const POSTGRES_TIMESTAMP = /^(\d{4}-\d\d-\d\d) (\d\d):(\d\d):(\d\d)\.?(\d*)/;

/** Whether a literal may be a date or time in a form that only Db2 reads. '1.50' is too likely to be something else. */
export function hasDb2Form(text: string): boolean {
  return DB2_TIMESTAMP.test(text) || /^\d\d?\.\d\d\.\d\d$/.test(text) || EUROPEAN_DATE.test(text);
}

/** Whether a type holds dates or times. */
export function isDateType(type: number): boolean {
  return type === Type.date || type === Type.time || type === Type.timestamp || type === Type.zonedTimestamp;
}

/** A date, time or timestamp in a form that PostgreSQL reads. It knows the ISO, JIS and USA forms by itself. */
export function toPostgresDate(text: string): string {
  return text
    .replace(DB2_TIMESTAMP, "$1 $2:$3:$4$5")
    .replace(DB2_TIME, (_, hours: string, minutes: string, seconds = "00") => `${hours}:${minutes}:${seconds}`)
    .replace(EUROPEAN_DATE, "$3-$2-$1");
}

/** Db2's text for a value of a date type, in an item with room for so many characters. */
export function toDb2Date(text: string, type: number, room: number): string {
  if (type === Type.time) return text.slice(0, 8).replaceAll(":", ".");
  const parts = POSTGRES_TIMESTAMP.exec(text);
  if (parts === null) return text;
  const [, date, hours, minutes, seconds, fraction] = parts;
  const time = `${hours}.${minutes}.${seconds}.${fraction.padEnd(6, "0")}`;
  // A date plus a duration is a date in Db2, but a timestamp in PostgreSQL.
  return room < "yyyy-mm-dd-hh.mm.ss".length && time === "00.00.00.000000" ? date : `${date}-${time}`;
}
