import type { FlowParagraph } from "../../flow/paragraph-graph.js";
import { code, type Step } from "../../flow/steps.js";
import type { Block } from "../../syntax/tree/statements.js";
import { quoted } from "../text/quoting.js";
import { Lowering } from "./lowering.js";

/**
 * Counts each paragraph and statement as it starts, for coverage. The delivered code cannot be measured in its place:
 * there GO TO, EXIT and CONTINUE have turned into structure or gone, and a paragraph may stand twice.
 *
 * Whoever runs the code supplies `cob2tsCounters(source, position of the program in it, length)`. The counters are
 * those of the paragraphs and then those of the statements, both in source order, as analysis/ lists them.
 */
export class CountingLowering extends Lowering {
  private readonly position = [...this.cx.module.contexts.keys()].indexOf(this.cx.program);
  private readonly firstStatement = this.cx.program.procedures.paragraphs.length;
  private readonly numbers = new Map([...this.accesses.keys()].map((one, index) => [one, this.firstStatement + index]));

  override lowerParagraphs(): FlowParagraph[] {
    const { position, cx } = this;
    const length = this.firstStatement + this.numbers.size;
    cx.module.constants.push(
      `const $counts${position} = cob2tsCounters(${quoted(cx.module.source)}, ${position}, ${length});`,
    );
    return super.lowerParagraphs().map((one, index) => ({ ...one, body: [this.count(index), ...one.body] }));
  }

  override block(statements: Block | undefined): Step[] {
    return (statements ?? []).flatMap((one) => [this.count(this.numbers.get(one)!), ...super.block([one])]);
  }

  private count(number: number): Step {
    return code(`$counts${this.position}[${number}]++`);
  }
}
