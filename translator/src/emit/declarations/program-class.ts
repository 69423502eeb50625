import {
  Scope,
  StructureKind,
  type ClassDeclarationStructure,
  type OptionalKind,
  type PropertyDeclarationStructure,
} from "ts-morph";
import { attempt } from "../../diagnostics/refusal.js";
import type { ProgramModel } from "../../model/program.js";
import type { Origins } from "../output/source-map.js";
import { docsOf } from "../output/structures.js";
import type { Lowering } from "../statements/lowering.js";
import { fillMarks, methodFor, runtime, runtimeType } from "../text/marks.js";
import { call, quoted } from "../text/quoting.js";
import { storageCode } from "../values/places.js";
import { dataFields, type DataFields } from "./data-fields.js";
import type { Field } from "./field.js";
import { fileField, type SectionCallback } from "./files.js";
import { Methods } from "./methods.js";
import { programOptions } from "./program-options.js";
import { reportField } from "./reports.js";

const channels = { input: "inputChannel", output: "outputChannel", "i-o": "terminalChannel" };

/**
 * Builds the class of a program in three stages. Each stage is done for all programs of a source before the next,
 * since a contained program uses the data and the USE procedures of those around it.
 */
export class ProgramClass {
  readonly methods: Methods;
  private fields: Field[] = [];
  private data!: DataFields;

  /** Lowers the statements. */
  constructor(
    readonly lowering: Lowering,
    private readonly classOf: (program: ProgramModel) => ProgramClass,
    alwaysDispatch: boolean,
  ) {
    this.methods = new Methods(lowering, lowering.lowerParagraphs(), alwaysDispatch);
  }

  /** Declares the files, reports, queues and cursors. */
  declare(): void {
    const { cx, sql, alterations } = this.lowering;
    const { files, reports, queues } = cx.program;
    const callback: SectionCallback = (owner, section) => {
      const { lowering, methods } = this.classOf(owner);
      const range = owner.procedures.ofSection(section);
      methods.planner.perform(lowering.span(range));
      if (owner === cx.program) return lowering.callback(range, "USE PROCEDURE", section);
      lowering.exposedRanges.push(range);
      return `() => ${cx.container(owner)}.${methodFor(lowering.span(range), cx.module.classNames.get(owner))}()`;
    };
    const declared = [
      ...files.map((file) => (): Field | undefined => (file.broken ? undefined : fileField(cx, file, callback))),
      ...reports.map(
        (report) => (): Field | undefined =>
          report.file && !report.file.broken ? reportField(cx, report, callback) : undefined,
      ),
    ];
    for (const { use } of cx.program.syntax.sections) {
      for (const name of use?.kind === "error" ? use.files : [])
        attempt(cx.diagnostics, () => cx.program.scope.get("file", name));
    }
    this.fields = [
      ...declared.flatMap((declare) => attempt(cx.diagnostics, declare) ?? []),
      ...queues.map((queue) => ({
        name: cx.storage.nameOf(queue),
        initializer: call(runtime(channels[queue.description.direction]), "this", storageCode(cx, queue.area)),
      })),
      ...sql.fields(),
      ...this.lowering.extraFields,
      ...[...alterations.byParagraph].map(([{ name }, { field }]) => ({
        name: field,
        initializer: '""',
        mutable: true,
        comments: [`Where ALTER has made ${name} go, if anywhere.`],
      })),
    ];
  }

  /** Declares the data, and plans the methods. */
  plan(): void {
    const { cx } = this.lowering;
    this.data = dataFields(cx);
    this.methods.plan(cx.program.syntax.recursive && this.data.perCall.size > 0);
  }

  structure(origins: Origins): ClassDeclarationStructure {
    const { lowering, methods, data } = this;
    const { program, module, containers } = lowering.cx;
    const bodies = methods.structures(origins, data.perCall);
    const options = programOptions(lowering, methods.entries);
    const outer = [...containers].map(([owner, name]): Field => ({
      name,
      type: module.classNames.get(owner),
      initializer: `this.container(${module.classNames.get(owner)})`,
    }));
    const statics = [
      { name: "id", initializer: quoted(program.name) },
      ...(options ? [{ name: "options", initializer: options }] : []),
    ];
    return {
      kind: StructureKind.Class,
      name: module.classNames.get(program),
      isExported: true,
      extends: runtime("Program"),
      docs: docsOf(program.syntax.comments),
      properties: [
        ...statics.map((one) => ({ ...one, isStatic: true, isReadonly: true })),
        ...[...outer, ...data.fields, ...this.fields].map((field, index) => this.property(field, index === 0)),
      ],
      ctors:
        data.bindings.length > 0
          ? [
              {
                parameters: [{ name: "runUnit", type: runtimeType("RunUnit") }],
                statements: ["super(runUnit);", ...data.bindings.map((one) => this.outsideMethods(one))],
              },
            ]
          : [],
      methods: bodies,
    };
  }

  private property(
    { name, type, initializer, mutable, comments = [] }: Field,
    isFirst: boolean,
  ): OptionalKind<PropertyDeclarationStructure> {
    const scope = this.lowering.cx.exposed.has(name) ? undefined : Scope.Private;
    return {
      name,
      type,
      scope,
      isReadonly: !mutable,
      initializer: this.outsideMethods(initializer),
      docs: docsOf(comments),
      leadingTrivia: isFirst ? "\n" : undefined,
    };
  }

  private outsideMethods(text: string): string {
    const { classNames } = this.lowering.cx.module;
    const withMethods = fillMarks(text, "method", (first, last, className) => {
      const owner = [...classNames].find(([, name]) => name === className)?.[0];
      return (owner ? this.classOf(owner) : this).methods.nameOf({ first: Number(first), last: Number(last) });
    });
    return fillMarks(withMethods, "field", (name) => `this.${name}`);
  }
}
