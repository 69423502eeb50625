import type { Location } from "../../diagnostics/location.js";
import type { Reading } from "../reading.js";
import type { SourceFormat } from "../source-file.js";
import { Conditionals } from "./conditionals.js";
import { DirectiveError, DirectiveText } from "./directive-text.js";
import { Evaluator } from "./expressions.js";
import { literalValue } from "./variables.js";

/** These shape a listing, the compiler's messages or the machine code, and never a result. */
const HARMLESS = new Set(
  (
    "LISTING PAGE DISPLAY TURN FLAG-02 FLAG-14 FLAG-85 CALL-CONVENTION CALLINTERFACE CALLINT INLINE DATA " +
    "LEAP-SECOND REGION END-REGION"
  ).split(" "),
);

/** Obeys the directives and option cards of one file. */
export class Directives {
  private readonly conditionals: Conditionals;

  constructor(
    private readonly reading: Reading,
    private readonly setFormat: (format: SourceFormat) => void,
  ) {
    this.conditionals = new Conditionals(reading);
  }

  /** Whether lines are now part of the program. */
  get isSelecting(): boolean {
    return this.conditionals.isSelecting;
  }

  /** `line` starts with `>>`, `$`, `@OPTIONS`, CBL or PROCESS. */
  obey(line: string, at: Location): void {
    const [head, written] = /^[>$@]* *([\w-]*)/.exec(line) ?? ["", ""];
    const name = written.toUpperCase();
    const operands = line.slice(head.length);
    try {
      if (this.conditionals.obey(name, operands, at) || !this.isSelecting || HARMLESS.has(name)) return;
      if (name === "SOURCE") this.source(new DirectiveText(operands));
      else if (name === "DEFINE") this.define(new DirectiveText(operands));
      else if (name === "SET" || !/^[>$]/.test(line)) this.setOptions(new DirectiveText(operands));
      else this.reading.report("ignored-directive", at, `The directive ${head} is not known, and has no effect.`);
    } catch (error) {
      if (!(error instanceof DirectiveError)) throw error;
      this.reading.reportLoss("bad-directive", at, error.message);
    }
  }

  finish(): void {
    this.conditionals.finish();
  }

  private source(text: DirectiveText): void {
    text.accept("FORMAT");
    text.accept("IS");
    this.chooseFormat(text.take("FIXED, FREE or VARIABLE"));
    text.expectEnd();
  }

  private chooseFormat(name: string): void {
    const format = name.toLowerCase();
    if (format !== "fixed" && format !== "free" && format !== "variable") {
      throw new DirectiveError(`The source format must be FIXED, FREE or VARIABLE, not ${name}.`);
    }
    this.setFormat(format);
  }

  private define(text: DirectiveText): void {
    const { variables } = this.reading;
    const isConstant = text.accept("CONSTANT") !== undefined;
    const name = text.take("a name");
    text.accept("AS");
    if (text.accept("OFF")) variables.define(name, undefined);
    else if (text.accept("PARAMETER")) variables.define(name, variables.parameter(name), isConstant);
    else {
      const first = text.peek();
      const value = new Evaluator(text, this.reading).expression();
      if (!value) throw new DirectiveError(`${first} is not defined.`);
      variables.define(name, value, isConstant);
    }
    text.accept("OVERRIDE");
    text.expectEnd();
  }

  /** Reads options of the forms NAME, NAME(value), NAME"value" and NAME=value. */
  private setOptions(text: DirectiveText): void {
    while (!text.atEnd) {
      const name = text.take("an option");
      if (name === "CONSTANT") {
        const constant = text.take("a name");
        const value = text.peek() === "(" ? this.optionValue(text) : text.take("a literal");
        this.reading.variables.define(constant, literalValue(value) ?? { kind: "text", text: value }, true);
        continue;
      }
      const value = this.optionValue(text);
      if (name === "SOURCEFORMAT" || name === "SOURCE-FORMAT") this.chooseFormat(value);
      this.reading.compilerOptions.set(name, value);
    }
  }

  private optionValue(text: DirectiveText): string {
    if (text.accept("=") || /^["']/.test(text.peek())) return unquoted(text.take("a value"));
    if (!text.accept("(")) return "";
    const parts: string[] = [];
    for (let depth = 1; ;) {
      const term = text.take("a closing parenthesis");
      depth += term === "(" ? 1 : term === ")" ? -1 : 0;
      if (depth === 0)
        return parts
          .join(",")
          .replace(/,?\(,?/g, "(")
          .replaceAll(",)", ")");
      parts.push(unquoted(term));
    }
  }
}

function unquoted(term: string): string {
  return literalValue(term)?.text ?? term;
}
