export { indexedFile } from "./files/indexed/indexed-file.js";
