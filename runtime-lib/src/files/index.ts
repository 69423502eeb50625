export type { CobolFile } from "./cobol-file.js";
export { commit } from "./connector.js";
export type { KeyedFile } from "./keyed-file.js";
export type * from "./options.js";
export { relativeFile } from "./relative/relative-file.js";
export { lineSequentialFile, sequentialFile, type SequentialFile } from "./sequential/sequential-file.js";
