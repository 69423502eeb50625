import { attempt, refuse } from "../../diagnostics/refusal.js";
import { code, type Step } from "../../flow/steps.js";
import type { Paragraph } from "../../model/procedure/paragraphs.js";
import type { QualifiedName } from "../../syntax/tree/expressions.js";
import { forEachStatement, type Statement } from "../../syntax/tree/statements.js";
import { camelCase } from "../text/names.js";
import { quoted } from "../text/quoting.js";
import type { Lowering } from "./lowering.js";

/** A GO TO that ALTER changes. A field says where it leads now; the empty string, where it was written to. */
interface Altered {
  field: string;
  /** The value of the field for each target. */
  targets: Map<Paragraph, string>;
}

/** Segments from this number on start afresh whenever control comes to them from another. */
const FIRST_INDEPENDENT_SEGMENT = 50;

/** ALTER. The targets are all known, so an altered GO TO is a `switch` and is structured like any other. */
export class Alterations {
  readonly byParagraph = new Map<Paragraph, Altered>();

  constructor(private readonly lowering: Lowering) {
    const { program, diagnostics } = lowering.cx;
    for (const { sentences, section } of program.procedures.paragraphs) {
      forEachStatement(sentences, (statement) => {
        for (const { paragraph, target } of statement.kind === "alter" ? statement.changes : []) {
          attempt(diagnostics, () =>
            this.add(
              program.procedures.find(paragraph, section).first,
              program.procedures.find(target, section).first,
              paragraph,
              target,
            ),
          );
        }
      });
    }
  }

  lower(statement: Statement<"alter">): Step[] {
    const { lowering } = this;
    return statement.changes.flatMap(({ paragraph, target }) => {
      const changed = lowering.findParagraph(paragraph);
      const altered = this.byParagraph.get(changed);
      const value = altered?.targets.get(lowering.findParagraph(target));
      return altered && value
        ? [code(`this.${altered.field} = ${value}`), ...lowering.debugging.onAlter(changed, target, statement)]
        : [];
    });
  }

  /** The steps of the present paragraph's GO TO, if it is altered anywhere. */
  altered(written: Paragraph | undefined, jump: (target: Paragraph) => Step[]): Step[] | undefined {
    const altered = this.byParagraph.get(this.lowering.paragraph);
    if (!altered) return undefined;
    const cases = [...altered.targets]
      .filter(([target]) => target !== written)
      .map(([target, label]) => ({ labels: [label], body: jump(target) }));
    return cases.length === 0
      ? undefined
      : [{ kind: "switch", subject: `this.${altered.field}`, cases, otherwise: written && jump(written) }];
  }

  onEntering(target: Paragraph, from: Paragraph): Step[] {
    const { segment } = target.section;
    if (segment < FIRST_INDEPENDENT_SEGMENT || segment === from.section.segment) return [];
    return [...this.byParagraph]
      .filter(([{ section }]) => section.segment === segment)
      .map(([, { field }]) => code(`this.${field} = ""`));
  }

  private add(paragraph: Paragraph, target: Paragraph, name: QualifiedName, targetName: QualifiedName): void {
    const [statement] = paragraph.sentences.flat();
    if (statement?.kind !== "goTo" || statement.depending)
      refuse("wrong-operand", name.at, `${name.name} cannot be altered, because it is not just a GO TO.`);
    let altered = this.byParagraph.get(paragraph);
    if (!altered) {
      altered = { field: this.lowering.cx.storage.members.take(camelCase(`${name.name}-TARGET`)), targets: new Map() };
      this.byParagraph.set(paragraph, altered);
    }
    if (altered.targets.has(target)) return;
    const label = quoted(targetName.name);
    altered.targets.set(
      target,
      [...altered.targets.values()].includes(label) ? quoted(`${targetName.name} OF ${target.section.name}`) : label,
    );
  }
}
