import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "@jest/globals";
import { installedPath } from "../../src/installation.js";
import { filesUnder, kindOf, writeFile } from "../../src/support/files.js";

/** What a process showed. */
export interface Result {
  status: number | null;
  stdout: string;
  stderr: string;
}

type Files = Record<string, string | Uint8Array>;

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A temporary folder in which a test uses the built command as a person would. */
export class Workspace {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "cob2ts-test-")));

  constructor(files: Files = {}) {
    folders.push(this.root);
    this.write(files);
  }

  path(path: string): string {
    return join(this.root, path);
  }

  write(files: Files): void {
    for (const [path, content] of Object.entries(files)) writeFile(this.path(path), content);
  }

  read(path: string): string {
    return readFileSync(this.path(path), "utf8");
  }

  has(path: string): boolean {
    return kindOf(this.path(path)) !== undefined;
  }

  /** The content of every file under a folder, by path. */
  snapshot(folder: string): Record<string, string> {
    const read = (path: string): string => readFileSync(this.path(join(folder, path)), "latin1");
    return Object.fromEntries(filesUnder(this.path(folder)).map((path) => [path, read(path)]));
  }

  /** Runs cob2ts with arguments that are separated by spaces. */
  cob2ts(line: string, options: SpawnSyncOptions = {}): Result {
    return this.node([installedPath("cli/bin/cob2ts.js"), ...(line.match(/\S+/g) ?? [])], options);
  }

  node(args: string[], options: SpawnSyncOptions = {}): Result {
    return this.spawn(process.execPath, args, options);
  }

  shell(line: string, folder = "."): Result {
    return this.spawn(line, [], { shell: true, cwd: this.path(folder) });
  }

  private spawn(command: string, args: string[], options: SpawnSyncOptions): Result {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: this.root, ...options, encoding: "utf8" });
    return { status, stdout, stderr };
  }
}

/** The result of a run that printed `stdout` and nothing else. */
export function success(stdout = ""): Result {
  return { status: 0, stdout, stderr: "" };
}
