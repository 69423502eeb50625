export { convert } from "./convert.js";
export { count, countEach, replace, type Bounds, type InspectRule, type ReplaceRule } from "./inspect.js";
export { trimmedLength } from "./length.js";
export { displayOf, nationalOf } from "./national.js";
export { delimited, stringAt, stringInto, type Delimited } from "./string.js";
export { repeated, unstring, type Receiver, type Repeated, type UnstringOptions } from "./unstring.js";
export { stringCsv, unstringCsv, type CsvOptions, type StringCsvOptions, type UnstringCsvOptions } from "./csv.js";
export { changesShown, type Exhibit } from "./exhibit.js";
