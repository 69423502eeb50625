export { sortFile, type MergePhrases, type SortFile, type SortFileOptions, type SortPhrases } from "./sort-file.js";
