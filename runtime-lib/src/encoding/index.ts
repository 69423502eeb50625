export { Encoding } from "./encoding.js";
export { utf8 } from "./utf8.js";
