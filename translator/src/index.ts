export { formatDiagnostic, type Diagnostic } from "./diagnostics/diagnostics.js";
export { dialectNames, type DialectName } from "./dialects.js";
export type { KeyPlace, TranslatedField, TranslatedFile, TranslatedProgram } from "./emit/program-facts.js";
export type { OutputFile } from "./job/batch.js";
export type { Translation } from "./job/coordinate.js";
export type { TranslateOptions } from "./job/options.js";
export { encodingNames } from "./model/settings.js";
export type { SourceFile, SourceFormat } from "./source/source-file.js";
export { translate } from "./translate.js";
