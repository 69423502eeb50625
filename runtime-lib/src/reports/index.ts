export type {
  Addend,
  Amount,
  LinePosition,
  PageLimits,
  ReportControl,
  ReportDeclaration,
  ReportField,
  ReportFile,
  ReportGroup,
  ReportLine,
} from "./declaration.js";
export { report, type Report } from "./report.js";
export type { Sums } from "./sum-counters.js";
