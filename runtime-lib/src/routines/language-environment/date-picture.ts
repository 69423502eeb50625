export const monthNames = "January February March April May June July August September October November December".split(
  " ",
);
export const weekdayNames = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const romanMonths = "I II III IV V VI VII VIII IX X XI XII".split(" ");

/** The pictures that stand in for a blank one, as in the United States. */
export const defaultPictures = { date: "MM/DD/YY", timestamp: "MM/DD/YY ZH:MI:SS AP" };

const TERM = /Y{1,4}|ZYY|M{3,}Z?|Mm{2,}z?|MM|MI|Z[MDH]|RRR[RZ]|DDD?|HH|SS|9{1,3}|AP|ap|A\.P\.|a\.p\.|Ww+z?|W+Z?|./gs;

/** Splits a picture such as "Wwwwwwwwwz, ZD Mmm YYYY" into its terms. Any other character is a delimiter by itself. */
export function termsOf(picture: string): string[] {
  return picture.match(TERM) ?? [];
}

export function isMonthName(term: string): boolean {
  return /^M[Mm]{2}/.test(term);
}
