import { parseArgs } from "node:util";
import { UsageError, unknownName } from "../support/exit.js";
import { Call, type Command, type Option } from "./command.js";

/** Every command has it. */
export const helpOption: Option = { name: "help", short: "h", summary: "show this help" };

/** Parses what follows a command's name. */
export function parseArguments(command: Command, args: string[]): Call {
  const options = [...command.options, helpOption];
  const end = command.passesArguments && args.includes("--") ? args.indexOf("--") : args.length;
  // Not strict, so that the messages are ours.
  const { tokens, positionals } = parseArgs({
    args: args.slice(0, end),
    options: Object.fromEntries(
      options.map(({ name, short, value }) => [name, { type: value ? "string" : "boolean", ...(short && { short }) }]),
    ),
    strict: false,
    tokens: true,
  });

  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const option = options.find(({ name }) => name === token.name);
    if (option === undefined) {
      const known = options.map(({ name }) => `--${name}`);
      throw unknownName("option", token.rawName, known);
    }
    const value = !token.inlineValue && token.value?.startsWith("-") ? undefined : token.value;
    checkValue(option, token.rawName, value);
    values.set(option.name, [...(values.get(option.name) ?? []), value ?? ""]);
  }
  return new Call(positionals, args.slice(end + 1), values);
}

function checkValue(option: Option, written: string, value: string | undefined): void {
  if (option.value === undefined) {
    if (value !== undefined) throw new UsageError(`${written} takes no value.`);
  } else if (!value) {
    throw new UsageError(`${written} needs a value: ${written} ${option.value}.`);
  } else if (option.choices?.includes(value) === false) {
    throw unknownName(written, value, option.choices);
  }
}
