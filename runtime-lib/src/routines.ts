// The library routines of other compilers, each under the name that COBOL calls it by. routines/names.ts lists them.

export * from "./routines/bits.js";
export * from "./routines/byte-streams.js";
export * from "./routines/file-system.js";
export * from "./routines/language-environment/control.js";
export * from "./routines/language-environment/dates.js";
export * from "./routines/process.js";
export * from "./routines/strings.js";
