import type * as Parse from "../../../../grammar/generated/Cobol.js";
import { tokenOf } from "../entry-parser.js";
import type { Block, Phrases, StatementBody } from "../tree/statements.js";
import { Malformed } from "./expressions.js";

/** Builds the statements nested in a statement. */
export type BuildBlock = (context: Parse.BlockContext) => Block;

type StatementRule = keyof Parse.StatementContext & `${string}Statement`;

/** For some of the grammar's statement rules, the function that builds the statement. */
export type StatementBuilders = {
  [Rule in StatementRule]?: (
    context: NonNullable<ReturnType<Parse.StatementContext[Rule]>>,
    block: BuildBlock,
  ) => StatementBody;
};

export function phrases(
  context: { _on?: Parse.BlockContext; _not?: Parse.BlockContext; _late?: Parse.BlockContext } | null,
  block: BuildBlock,
): Phrases {
  if (context?._on && context._late)
    throw new Malformed(tokenOf(context._late), "The statement already has a phrase of this kind.");
  const on = context?._on && block(context._on);
  const not = context?._not && block(context._not);
  return { on: on ?? (context?._late && block(context._late)), not };
}
