export * from "./program/index.js";
export * from "./numbers/index.js";
export * from "./picture/index.js";
export * from "./functions/index.js";
