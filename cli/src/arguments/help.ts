import type { Command, Option } from "./command.js";
import { helpOption } from "./parse-arguments.js";

/** The text of `cob2ts --help`. */
export function generalHelp(commands: readonly Command[]): string {
  return [
    "cob2ts translates COBOL into exact, readable and fast TypeScript.",
    "Usage: cob2ts COMMAND [SOURCE...] [OPTION...]",
    `Commands:\n${columns(commands.map(({ name, summary }) => [name, summary]))}`,
    `Options:\n${columns([
      ["-h, --help", "show this help; after a command, show its options"],
      ["-v, --version", "show the version"],
    ])}`,
    `Examples:\n${commands.map(({ example }) => `  ${example}`).join("\n")}`,
  ].join("\n\n");
}

/** The text of `cob2ts COMMAND --help`. */
export function commandHelp({ name, usage, summary, options, example }: Command): string {
  return [
    `Usage: cob2ts ${name} ${usage}`,
    `${summary[0].toUpperCase()}${summary.slice(1)}.`,
    `Options:\n${columns([...options, helpOption].map(optionRow))}`,
    `Example:\n  ${example}`,
  ].join("\n\n");
}

function optionRow({ name, short, value, choices, summary }: Option): [string, string] {
  return [
    `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${value}` : ""}`,
    choices ? `${summary}: ${choices.join(", ")}` : summary,
  ];
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
