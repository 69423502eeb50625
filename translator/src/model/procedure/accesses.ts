import { attempt } from "../../diagnostics/refusal.js";
import type { Condition, Expression } from "../../syntax/tree/expressions.js";
import type { InspectRule, Statement } from "../../syntax/tree/statements.js";
import { operandsOf, referenceTo, within, type Operand, type Predicate, type Reference } from "../operands.js";
import { predicateOf, selectionPredicate } from "../predicates.js";
import type { ProgramModel } from "../program.js";
import type { Name } from "../scope.js";
import { correspondingPairs } from "./corresponding.js";

/** One use of a data item by a statement. */
export interface Access {
  reference: Reference;
  reads: boolean;
  /** `value` stores by the item's own rules. `bytes` may leave anything in it. */
  writes?: "value" | "bytes";
  /** What a MOVE stores. */
  from?: Operand;
}

type Given = Expression | Name | undefined;

/** The items that a statement uses itself, not counting the statements inside it. Reports each bad name. */
export function accessesOf(program: ProgramModel, statement: Statement): Access[] {
  const list = new AccessList(program);
  list.addStatement(statement);
  return list.accesses;
}

class AccessList {
  readonly accesses: Access[] = [];

  constructor(private readonly program: ProgramModel) {}

  addStatement(s: Statement): void {
    switch (s.kind) {
      case "compute":
        this.read(s.value);
        for (const { operand } of s.targets) this.write("value", [operand], s.combine !== undefined);
        return;
      case "divideWithRemainder":
        this.read(s.dividend, s.divisor);
        return this.write("value", [s.quotient.operand, s.remainder]);
      case "computeCorresponding":
        for (const [from, to] of this.pairs(s.source, s.target.operand)) {
          this.use(from);
          this.accesses.push({ reference: to, reads: true, writes: "value" });
        }
        return;
      case "move":
        if (!s.corresponding)
          return this.move(
            this.operand(s.source),
            s.targets.map((target) => this.operand(target)),
          );
        for (const target of s.targets) for (const [from, to] of this.pairs(s.source, target)) this.move(from, [to]);
        return;
      case "initialize":
        this.read(...s.replacing.map(({ by }) => by));
        return this.write(s.replacing.length > 0 ? "bytes" : "value", s.targets);
      case "set":
        for (const { targets, action, value } of s.phrases) {
          this.read(value);
          this.write("value", targets, action === "up" || action === "down");
        }
        return;
      case "setEnvironment":
        return this.read(s.name, s.value);
      case "allocate":
        if (s.characters) this.read(s.what);
        return this.write("value", [s.returning, s.characters ? undefined : s.what]);
      case "free":
        return this.write("value", s.pointers, true);
      case "string":
        this.read(...s.sources.flatMap(({ operand, delimiter }) => [operand, delimiter]));
        this.write("bytes", [s.into]);
        return this.write("value", [s.pointer], true);
      case "unstring":
        this.read(s.source, ...s.delimiters.map(({ operand }) => operand));
        this.write(
          "bytes",
          s.into.flatMap(({ item, delimiter }) => [item, delimiter]),
        );
        this.write(
          "value",
          s.into.map(({ count }) => count),
        );
        return this.write("value", [s.pointer, s.tally], true);
      case "inspect":
        if (s.replacing.length > 0) this.write("bytes", [s.subject], true);
        else this.read(s.subject);
        return [...s.tallying, ...s.replacing].forEach((rule) => this.rule(rule));
      case "convert":
        this.read(s.from, s.to, s.before, s.after);
        return this.write("bytes", [s.subject], true);
      case "accept":
        this.read(s.variable);
        return this.write("bytes", [s.target]);
      case "display":
      case "exhibit":
        return this.read(...s.operands);
      case "if":
        return this.condition(s.condition);
      case "evaluate":
        for (const selections of s.branches.flatMap(({ alternatives }) => alternatives)) {
          selections
            .slice(0, s.subjects.length)
            .forEach((one, index) => this.predicate(() => selectionPredicate(this.program, s.subjects[index], one)));
        }
        return;
      case "search":
        this.write("value", [s.varying], true);
        for (const one of s.branches.flatMap(({ alternatives }) => alternatives.flat()))
          if (one.kind === "condition") this.condition(one.condition);
        return;
      case "perform":
        if (s.repetition?.kind === "times") this.read(s.repetition.count);
        if (s.repetition?.kind === "until") this.condition(s.repetition.condition);
        for (const { counter, from, by, until } of s.repetition?.kind === "varying" ? s.repetition.levels : []) {
          this.move(this.operand(from), [this.operand(counter)]);
          this.read(counter, by);
          this.condition(until);
        }
        return;
      case "goTo":
        return this.read(s.depending);
      case "exit":
      case "goback":
      case "stopRun":
        return this.read(s.code);
      case "pause":
        return this.read(s.message);
      case "call":
        this.read(s.program);
        for (const { by, operand } of s.arguments) {
          if (by === "reference") this.write("bytes", [operand], true);
          else this.read(operand);
        }
        return this.write("value", [s.returning]);
      case "cancel":
        return this.read(...s.programs);
      case "read":
        return this.write("bytes", [s.into]);
      case "write":
        this.read(s.advancing?.lines);
        if (s.byFile) return this.read(s.from);
        if (s.from) this.move(this.operand(s.from), [this.operand(s.record)]);
        return this.read(s.record);
      case "receive":
        return this.write("bytes", [s.into]);
      case "send":
        return this.read(s.from, typeof s.end === "object" ? s.end : undefined, s.advancing?.lines);
      case "enable":
        return this.read(s.key);
    }
  }

  /** A condition name stands for its item. Other names that are no data, such as mnemonics, give nothing. */
  private operand(given: Given): Operand | undefined {
    if (!given) return undefined;
    const { scope, resolver, diagnostics } = this.program;
    return attempt(diagnostics, () => {
      if (!("kind" in given)) return referenceTo(scope.get("item", given), given.at);
      const [found] = given.kind === "identifier" ? scope.candidates(given) : [];
      if (found?.kind === "condition" && given.kind === "identifier")
        return resolver.locate(scope.get("condition", given).item, given);
      return found?.kind === "mnemonic" ? undefined : resolver.operand(given);
    });
  }

  private use(operand: Operand | undefined): void {
    for (const one of operand ? within(operand) : []) {
      if (one.kind === "reference") this.accesses.push({ reference: one, reads: true });
      else if (one.kind === "address") this.accesses.push({ reference: one.of, reads: true, writes: "bytes" });
    }
  }

  private read(...given: Given[]): void {
    for (const one of given) this.use(this.operand(one));
  }

  private write(writes: Access["writes"], given: Given[], reads = false): void {
    for (const one of given) this.store(this.operand(one), { reads, writes });
  }

  private store(operand: Operand | undefined, how: Omit<Access, "reference">): void {
    if (operand?.kind !== "reference") return this.use(operand);
    this.accesses.push({ reference: operand, ...how });
    for (const inner of [...operand.subscripts, operand.modifier?.start, operand.modifier?.length]) this.use(inner);
  }

  private move(from: Operand | undefined, targets: (Operand | undefined)[]): void {
    this.use(from);
    for (const target of targets) this.store(target, { reads: false, writes: "value", from });
  }

  private pairs(source: Given, target: Given): [Reference, Reference][] {
    const [from, to] = [this.operand(source), this.operand(target)];
    return from?.kind === "reference" && to?.kind === "reference" ? correspondingPairs(from, to) : [];
  }

  private rule({ pattern, before, after, by, counter }: InspectRule): void {
    this.read(pattern, before, after, by);
    this.write("value", [counter], true);
  }

  private condition(condition: Condition): void {
    this.predicate(() => predicateOf(this.program, condition));
  }

  private predicate(resolve: () => Predicate): void {
    const predicate = attempt(this.program.diagnostics, resolve);
    for (const operand of predicate ? operandsOf(predicate) : []) this.use(operand);
  }
}
