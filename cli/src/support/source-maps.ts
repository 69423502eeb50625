import { portableRelative } from "./files.js";

/** The translator names sources from the current folder. A map file must name them from its own `folder`. */
export function relocatedMap(json: string, folder: string): string {
  const map = JSON.parse(json) as { sources: string[] };
  return `${JSON.stringify({ ...map, sources: map.sources.map((source) => portableRelative(folder, source)) })}\n`;
}
