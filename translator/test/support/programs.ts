import type { TranslateOptions } from "../../src/index.js";
import { runCobol, translateCobol } from "./run-cobol.js";

/** The parts of a program in free format. `data` is working storage unless it starts with a section header. */
export interface Parts {
  name?: string;
  environment?: string;
  data?: string;
  using?: string;
  code: string;
}

/** A program whose `data` starts on line 2, and whose `code` starts on the line after the data. */
export function program({ name = "MAIN", environment, data = "", using = "", code }: Parts): string {
  const storage = /^\s*\S+ SECTION\./.test(data) ? "" : "WORKING-STORAGE SECTION.";
  const head = `IDENTIFICATION DIVISION. PROGRAM-ID. ${name}. ${environment ? `ENVIRONMENT DIVISION. ${environment.replace(/\s+/g, " ")}` : ""}`;
  return `${head} DATA DIVISION. ${storage}\n${data.trim()}\nPROCEDURE DIVISION ${using}. ${code.trim()}\n`;
}

/** The lines that a program displays. Further programs follow it in the same source. */
export async function output(parts: Parts | Parts[], options: TranslateOptions = {}): Promise<string[]> {
  const text = [parts].flat().map((one) => `${program(one)}END PROGRAM ${(one.name ?? "MAIN").split(" ")[0]}.\n`);
  const { stdout } = await runCobol(text.join(""), { sourceFormat: "free", ...options });
  return stdout.split("\n").slice(0, -1);
}

/** A program's diagnostics, each as "line code: message". */
export async function complaints(parts: Parts, options: TranslateOptions = {}): Promise<string[]> {
  const { diagnostics } = await translateCobol(program(parts), { sourceFormat: "free", ...options });
  return diagnostics.map(({ line, code, message }) => `${line} ${code}: ${message}`);
}
