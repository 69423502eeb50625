import { isWhole } from "../../../../translator/src/emit/data/fields.js";
import type { Path } from "../layout/parts.js";
import type { DataRecord, Sink } from "../records.js";
import type { DataJob } from "../setup.js";
import { NOTES_NAME } from "./notes.js";
import { LineWriter } from "./text-file.js";
import { toValues } from "./to-values.js";

type Container = Record<string | number, unknown>;

/** Writes JSON Lines. As in translated code, only whole numbers that a double holds exactly are `number`s. */
export class JsonSink implements Sink {
  private readonly writer: LineWriter;

  constructor(
    path: string,
    private readonly job: DataJob,
  ) {
    this.writer = new LineWriter(path);
  }

  write(record: DataRecord): void {
    const { texts, emptyTable, notes } = toValues(record, this.job);
    const object: Container = {};
    for (const [{ item, path }, text] of texts) {
      const isNumber = text !== null && isWhole(item) && Number.isSafeInteger(Number(text));
      put(object, path, isNumber ? Number(text) : text);
    }
    if (emptyTable) put(object, emptyTable, []);
    if (notes !== "" && !this.job.call.has("values-only")) object[NOTES_NAME] = notes;
    this.writer.write(JSON.stringify(object));
  }

  close(): void {
    this.writer.close();
  }
}

function put(object: Container, path: Path, value: unknown): void {
  const last = path.length - 1;
  for (let i = 0; i < last; i++) object = (object[path[i]] ??= typeof path[i + 1] === "number" ? [] : {}) as Container;
  object[path[last]] = value;
}
