import { systemErrorCode } from "../program/errors.js";

/** The I-O statuses, as numbers so that a class of them is a range. */
export const Status = {
  success: 0,
  duplicateAllowed: 2,
  wrongLength: 4,
  optionalMissing: 5,
  lineTooLong: 6,
  notOnReel: 7,
  atEnd: 10,
  numberTooLarge: 14,
  outOfSequence: 21,
  duplicateKey: 22,
  notFound: 23,
  outOfBounds: 24,
  permanentError: 30,
  badName: 31,
  diskFull: 34,
  missing: 35,
  denied: 37,
  closedWithLock: 38,
  otherLayout: 39,
  alreadyOpen: 41,
  notOpen: 42,
  nothingRead: 43,
  badLength: 44,
  noNextRecord: 46,
  notForInput: 47,
  notForOutput: 48,
  notForUpdate: 49,
  recordLocked: 51,
  badLinage: 57,
  fileInUse: 61,
  unsupported: 91,
} as const;

export type Status = (typeof Status)[keyof typeof Status];

/** Statuses below this one are successes. */
export const FIRST_FAILURE = 10;

const meanings: Partial<Record<Status, string>> = {
  10: "there are no more records",
  14: "the record's number does not fit the RELATIVE KEY",
  21: "the key is out of sequence, or is not that of the record last read",
  22: "a record with that key already exists",
  23: "there is no record with that key",
  24: "the record lies beyond the bounds of the file",
  30: "the file cannot be read or written",
  31: "the file's name is not usable",
  34: "there is no more room on the disk",
  35: "the file does not exist",
  37: "the file may not be opened in that mode",
  38: "the file was closed WITH LOCK",
  39: "the file does not match its description in the program",
  41: "the file is already open",
  42: "the file is not open",
  43: "the last operation on the file was not a successful READ",
  44: "the record's length is not allowed",
  46: "there is no next record after a failed READ or START",
  47: "the file is not open for INPUT or I-O",
  48: "the file is not open for writing",
  49: "the file is not open for I-O",
  51: "another program has locked the record",
  57: "the LINAGE values do not describe a page",
  61: "another program has the file open",
  91: "the file's description is beyond what is supported",
};

export function statusText(status: Status): string {
  return status === Status.success ? "00" : String(status).padStart(2, "0");
}

export function statusMeaning(status: Status): string {
  return meanings[status] ?? "the operation succeeded";
}

/** Ends a statement with a status that needs an explanation. Ordinary outcomes are returned, not thrown. */
export class FileFailure extends Error {
  constructor(
    readonly status: Status,
    detail = "",
  ) {
    super(detail);
  }
}

const systemStatuses: Record<string, Status | undefined> = {
  EACCES: Status.denied,
  EPERM: Status.denied,
  EROFS: Status.denied,
  EISDIR: Status.denied,
  ENAMETOOLONG: Status.badName,
  ENOSPC: Status.diskFull,
  EDQUOT: Status.diskFull,
  EFBIG: Status.diskFull,
  EBUSY: Status.fileInUse,
};

/** What a thrown value means for a file statement. Anything that is not about the file is thrown on. */
export function asFailure(thrown: unknown): FileFailure {
  if (thrown instanceof FileFailure) return thrown;
  const code = systemErrorCode(thrown);
  if (code === undefined || code.startsWith("ERR_")) throw thrown;
  return new FileFailure(systemStatuses[code] ?? Status.permanentError, (thrown as Error).message.split(",")[0]);
}
