/** The name of a module, without folder or extension, for the path of a source or copybook. */
export function moduleStem(path: string): string {
  const base = path
    .split(/[\\/]/)
    .at(-1)!
    .replace(/(?<=.)\.[^.]*$/, "");
  return (
    base
      .normalize("NFC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_-]+/gu, "-")
      .replace(/^-+|-+$/g, "") || "program"
  );
}
