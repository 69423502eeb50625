import { refuse } from "../../diagnostics/refusal.js";
import { branch, code, type Step } from "../../flow/steps.js";
import { action } from "../../flow/tests.js";
import type { Word } from "../../syntax/tree/expressions.js";
import type { CommunicationDescription } from "../../syntax/tree/program.js";
import type { Statement } from "../../syntax/tree/statements.js";
import { call, options, quoted } from "../text/quoting.js";
import { itemCode, storageCode } from "../values/places.js";
import { sendableText } from "../values/sendables.js";
import { advancingOptions } from "./files.js";
import type { Lowerers, Lowering } from "./lowering.js";

export const communicationStatements = {
  enable(statement, lowering) {
    const { cx } = lowering;
    const { queue, direction, after } = queueOf(lowering, statement, ["input", "output", "i-o"]);
    const method = statement.verb + (statement.terminal && direction === "input" ? "Terminal" : "");
    return [code(call(`${queue}.${method}`, statement.key && sendableText(cx, cx.operand(statement.key)))), ...after];
  },

  queue(statement, lowering) {
    const { queue, after } = queueOf(lowering, statement, statement.verb === "count" ? ["input"] : ["output", "i-o"]);
    return [code(`${queue}.${statement.verb === "count" ? "acceptCount" : "purge"}()`), ...after];
  },

  receive(statement, lowering) {
    const { cx } = lowering;
    const { unit, into, noData } = statement;
    const { queue, after } = queueOf(lowering, statement, ["input", "i-o"]);
    const args = [quoted(unit), itemCode(cx, cx.program.resolver.reference(into), true)];
    const received = [...after, ...lowering.block(noData.not)];
    return noData.on
      ? branch(action(call(`${queue}.tryReceive`, ...args)), received, lowering.block(noData.on))
      : [code(call(`${queue}.receive`, ...args)), ...received];
  },

  send(statement, lowering) {
    const { cx } = lowering;
    const { from, end, advancing, replacingLine } = statement;
    const { queue, after } = queueOf(lowering, statement, ["output", "i-o"]);
    const indicator = typeof end === "string" ? quoted(end) : end && itemCode(cx, cx.program.resolver.reference(end));
    const phrases = options({ end: indicator, ...(advancing && advancingOptions(cx, advancing)), replacingLine });
    return [code(call(`${queue}.send`, from && itemCode(cx, cx.program.resolver.reference(from)), phrases)), ...after];
  },
} satisfies Lowerers;

type Direction = CommunicationDescription["direction"];

function queueOf(
  { cx, debugging }: Lowering,
  statement: Statement & { description: Word },
  allowed: Direction[],
): { queue: string; direction: Direction; after: Step[] } {
  const model = cx.program.scope.get("queue", statement.description);
  const { direction } = model.description;
  if (!allowed.includes(direction))
    refuse(
      "wrong-operand",
      statement.description.at,
      `${model.name} is for ${direction.toUpperCase()}, which does not suit this statement.`,
    );
  return {
    queue: cx.member(model),
    direction,
    after: debugging.onUse(model, statement, `${storageCode(cx, model.area)}.text`),
  };
}
