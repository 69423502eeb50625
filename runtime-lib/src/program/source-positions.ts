import { readFileSync } from "node:fs";
import type { SourceMap, SourceMapPayload } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { builtinModule } from "./descriptors.js";

/** A place in a file; `line` and `column` count from 1. */
export interface Position {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** JavaScript maps to TypeScript, which maps to COBOL. The limit only guards against maps that form a circle. */
const MOST_HOPS = 4;

/** Follows the `.map` files that stand beside generated modules. */
export class SourcePositions {
  private readonly maps = new Map<string, SourceMap | undefined>();
  private readonly texts = new Map<string, string | undefined>();

  /** The position as near to the COBOL as the maps lead. */
  original(generated: Position): Position {
    let position = { ...generated, path: toPath(generated.path) };
    for (let hop = 0; hop < MOST_HOPS; hop++) {
      const entry = this.mapOf(position.path)?.findEntry(position.line - 1, position.column - 1);
      if (entry === undefined || !("originalSource" in entry) || !entry.originalSource) break;
      position = { path: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    }
    return position;
  }

  /** The text of a source, from its map or else from disk. */
  text(path: string): string | undefined {
    if (!this.texts.has(path)) this.texts.set(path, readIfPossible(path));
    return this.texts.get(path);
  }

  private mapOf(path: string): SourceMap | undefined {
    if (!this.maps.has(path)) this.maps.set(path, this.load(path));
    return this.maps.get(path);
  }

  private load(path: string): SourceMap | undefined {
    const json = readIfPossible(`${path}.map`);
    if (json === undefined) return undefined;
    try {
      const payload = JSON.parse(json) as SourceMapPayload;
      const sources = payload.sources.map((source) => resolve(dirname(path), payload.sourceRoot ?? "", toPath(source)));
      payload.sourcesContent?.forEach((text, i) => text && this.texts.set(sources[i], text));
      const { SourceMap } = builtinModule<typeof import("node:module")>("node:module");
      return new SourceMap({ ...payload, sources });
    } catch {
      // A damaged map must not hide the error that is being reported.
      return undefined;
    }
  }
}

function toPath(location: string): string {
  return location.startsWith("file:") ? fileURLToPath(location) : location;
}

function readIfPossible(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}
