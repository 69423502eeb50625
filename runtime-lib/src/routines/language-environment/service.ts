import type { Item } from "../../data/index.js";
import { CobolError } from "../../program/errors.js";
import { bytesOf } from "../../program/item-bytes.js";
import { reach, writeUnsigned } from "../arguments.js";

/** The conditions that the services report: the number of IBM's message, and what it means. */
const conditions = {
  secondsRange: [2505, "the seconds are outside the years 1582 to 9999"],
  insufficientData: [2507, "the text or its picture lacks a part of the date"],
  badDate: [2508, "there is no such date"],
  badHour: [2510, "there is no such hour"],
  lilianRange: [2512, "the Lilian day is outside the years 1582 to 9999"],
  dateRange: [2513, "the date is outside the years 1582 to 9999"],
  badMinute: [2516, "there is no such minute"],
  badMonth: [2517, "there is no such month"],
  badPicture: [2518, "the picture is not valid"],
  badSecond: [2519, "there is no such second"],
  nonNumeric: [2520, "the text does not match its picture"],
  badSize: [808, "the size is not positive"],
  noStorage: [813, "there is not enough storage"],
} as const;

/** Why a service failed. */
export type Condition = keyof typeof conditions;

const SEVERE = 3;
/** The flags of a severe condition, then "CEE". Programs compare them with hex literals, so they are always EBCDIC. */
const FACILITY = 0x59c3c5c5;

/** Sets the feedback code of 12 bytes. When that is omitted a failure stops the program, as an unhandled condition. */
export function conclude(service: string, feedback: Item | undefined, condition?: Condition): number {
  if (feedback !== undefined) reach(feedback, Math.min(feedback.length, 12)).fill(0);
  if (condition === undefined) return 0;
  const [message, meaning] = conditions[condition];
  if (feedback === undefined) {
    throw new CobolError(`${service} failed with CEE${String(message).padStart(4, "0")}S: ${meaning}.`);
  }
  writeUnsigned(bytesOf(feedback), [SEVERE, 2], [message, 2], [FACILITY, 4]);
  return 0;
}

/** The text after a length of two bytes. The length is big-endian, unless only the other order fits, as with COMP-5. */
export function varyingText(item: Item): string {
  const [first, second] = bytesOf(item);
  const fits = first * 256 + second <= reach(item, Infinity).length - 2;
  return item.$encoding.decode(reach(item, 2 + (fits ? first * 256 + second : second * 256 + first)).subarray(2));
}
