/** "read" admits only readers; "watch" reads and "update" writes while others do either; "exclusive" admits no one. */
export type Sharing = "read" | "watch" | "update" | "exclusive";

const rivals: Record<Sharing, readonly string[]> = {
  read: ["update", "exclusive"],
  watch: ["exclusive"],
  update: ["read", "exclusive"],
  exclusive: ["read", "watch", "update", "exclusive"],
};

/** The kinds of claim that another program must not hold, if this one is to be granted. */
export function rivalsOf(sharing: Sharing): readonly string[] {
  return rivals[sharing];
}

/** One open file's claims on that file and on its records. */
export interface Locks {
  readonly sharing: Sharing;
  holdsRecord(name: string): boolean;
  isRecordFree(name: string): boolean;
  /** False if another program holds the record. */
  lockRecord(name: string): boolean;
  unlockRecord(name: string): void;
  unlockRecords(): void;
  /** Gives up the records and the file. */
  release(): void;
}
