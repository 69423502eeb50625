import { reversePostorder } from "./graph.js";
import { keyOf, ParagraphGraph, type FlowParagraph } from "./paragraph-graph.js";
import { forEachStep, type Span } from "./steps.js";

/**
 * The paragraphs at whose end an inner PERFORM, having jumped out of its own range, can meet the end of an outer one
 * that is still active. IBM's compilers then return from the outer PERFORM; GnuCOBOL runs on.
 */
export function findOuterReturns(paragraphs: readonly FlowParagraph[]): Set<number> {
  const spans = new Map<string, Span>();
  for (const { body } of paragraphs)
    forEachStep(body, (step) => step.kind === "perform" && spans.set(keyOf(step.span), step.span));
  const ends = new Set([...spans.values()].map(({ last }) => last));
  // Guarding every range keeps each PERFORM a PERFORM, and a step at each end keeps empty paragraphs in sight.
  const marked = paragraphs.map((one, index): FlowParagraph =>
    ends.has(index) ? { ...one, onFallThrough: [{ kind: "note" }] } : one,
  );
  const graph = new ParagraphGraph(marked, ends);
  const runs = new Map([...spans].map(([key, span]) => [key, graph.reachableIn(span).filter((index) => index >= 0)]));
  const passes = (key: string): number[] =>
    runs
      .get(key)!
      .filter((index) => index !== spans.get(key)!.last && ends.has(index) && graph.summaries[index].completes);
  const passed = new Map([...spans.keys()].map((key) => [key, new Set(passes(key))]));
  const candidates = new Set([...passed.values()].flatMap((set) => [...set]));
  const inner = (key: string): string[] =>
    runs.get(key)!.flatMap((index) => graph.summaries[index].performs.map(keyOf));
  const found = [...spans].filter(
    ([key, { last }]) =>
      candidates.has(last) && reversePostorder(inner(key), inner).some((other) => passed.get(other)!.has(last)),
  );
  return new Set(found.map(([, { last }]) => last));
}
