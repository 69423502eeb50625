/** A run-time fault of a COBOL program, such as a subscript out of range. Its message is a plain sentence. */
export class CobolError extends Error {
  override name = "CobolError";
  /** A second failure, met while the run unit closed its files after this one. */
  declare whileClosing?: unknown;
}

/** The `code` of an error from the operating system, such as "ENOENT". */
export function systemErrorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}
