export * from "./program/index.js";
export * from "./numbers/index.js";
export * from "./picture/index.js";
export * from "./functions/index.js";
export * from "./files/index.js";
export * from "./sort/index.js";
export * from "./reports/index.js";
export * from "./communication/index.js";
