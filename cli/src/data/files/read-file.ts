import { Unreadable } from "../faults.js";
import { usedLength, type DataRecord, type Framing } from "../records.js";
import type { DataJob } from "../setup.js";
import { Connection, type FileForm } from "./connection.js";
import { headOf } from "./forms.js";

const WRONG_LENGTH = "04";
const LINE_TOO_LONG = "06";

/** The records of a COBOL file of any organization. */
export function* readFile(job: DataJob, form: FileForm): Generator<DataRecord> {
  const { input, layout, style } = job;
  const { organization } = form;
  const { space } = style.encoding;
  const crlf = organization === "line-sequential" && /^[^\n]*\r\n/.test(headOf(job));
  const bytes = Buffer.alloc(layout.length);
  const connection = new Connection(input, form, style.encoding, "input");
  try {
    for (let number = 1, progress = 0, lastSlot = 0; readNext(connection, form, number); number++) {
      const length = connection.length.value;
      connection.bytes.copy(bytes, 0, 0, length);
      bytes.fill(space, length);
      const framing: Framing = {};
      if (organization === "line-sequential") {
        if (length > usedLength(bytes, space)) framing.lineLength = length;
        framing.crlf = crlf;
      } else if (organization !== "fixed") {
        framing.length = length;
      }
      if (organization === "relative" && connection.slot.value !== ++lastSlot) {
        framing.slot = lastSlot = connection.slot.value;
      }
      yield { number, bytes, style, framing, progress: (progress += length) };
    }
  } finally {
    connection.close();
  }
}

function readNext({ file, length }: Connection, { organization, length: longest }: FileForm, number: number): boolean {
  const check = "Check --copybook, --organization and --record-length.";
  try {
    if (!file.tryRead()) return false;
  } catch (error) {
    if (organization === "indexed" || !(error instanceof Error) || file.status !== "30") throw error;
    throw new Unreadable(`Record ${number} cannot be read as ${organization}. ${error.message} ${check}`);
  }
  if (file.status !== WRONG_LENGTH && file.status !== LINE_TOO_LONG) return true;
  const fault =
    length.value < longest
      ? `The file ends ${length.value} bytes into record ${number}`
      : `Record ${number} is too long`;
  const expected = `${organization === "fixed" ? "" : "up to "}${longest} bytes`;
  throw new Unreadable(`${fault}, read as ${organization} records of ${expected}. ${check}`);
}
