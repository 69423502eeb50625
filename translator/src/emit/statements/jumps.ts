import { refuse } from "../../diagnostics/refusal.js";
import { branch, code, type Step } from "../../flow/steps.js";
import { atom } from "../../flow/tests.js";
import type { Paragraph } from "../../model/procedure/paragraphs.js";
import type { Expression } from "../../syntax/tree/expressions.js";
import type { Statement } from "../../syntax/tree/statements.js";
import type { Context } from "../context.js";
import { call } from "../text/quoting.js";
import { whole } from "../values/numbers.js";
import type { Lowerers, Lowering } from "./lowering.js";

export const jumpStatements = {
  goTo(statement, lowering) {
    const { cx, alterations } = lowering;
    const targets = statement.targets.map((name) => lowering.findParagraph(name));
    const jump = (target: Paragraph): Step[] => jumpTo(lowering, target, statement);
    if (!statement.depending)
      return alterations.altered(targets[0], jump) ?? (targets.length > 0 ? jump(targets[0]) : []);
    const cases = [...new Set(targets)].map((target) => ({
      labels: targets.flatMap((one, index) => (one === target ? [String(index + 1)] : [])),
      body: jump(target),
    }));
    return [{ kind: "switch", subject: whole(cx, cx.operand(statement.depending)), cases }];
  },

  alter: (statement, { alterations }) => alterations.lower(statement),

  exit({ from, code: returned, at }, lowering) {
    const { cx, paragraph } = lowering;
    if (from === "program") {
      const { outer, syntax } = cx.program;
      const steps = leaving(cx, returned);
      return outer || syntax.parameters.length > 0 || syntax.isFunction ? steps : branch(atom("this.isCalled"), steps);
    }
    if (from === "paragraph" || from === "section") {
      const { last } = cx.program.procedures.ofSection(paragraph.section);
      return [
        from === "paragraph" || last === paragraph
          ? lowering.paragraphEnd.leave()
          : { kind: "goto", target: last.index },
      ];
    }
    const loop = lowering.loops.at(-1) ?? refuse("unbalanced-scope", at, "EXIT PERFORM has no open inline PERFORM.");
    return [(from === "cycle" ? loop.cycle : loop.exit).leave()];
  },

  goback: ({ code: returned }, { cx }) => leaving(cx, returned),

  stopRun: ({ code: returned }, { cx }) => [
    { kind: "stop", text: `${call("this.stopRun", returned && whole(cx, cx.operand(returned)))};` },
  ],

  continue: () => [],

  nextSentence: (_, { sentenceEnd }) => [sentenceEnd.leave()],

  entry: ({ at }) => refuse("unsupported", at, "ENTRY inside another statement is not supported."),
} satisfies Lowerers;

export function jumpTo(lowering: Lowering, target: Paragraph, from: Statement): Step[] {
  return [...lowering.beforeTransfer(target, "", from), { kind: "goto", target: target.index, at: from.at }];
}

function leaving(cx: Context, returned: Expression | undefined): Step[] {
  return [...(returned ? [code(`this.returnCode = ${whole(cx, cx.operand(returned))}`)] : []), { kind: "goback" }];
}
