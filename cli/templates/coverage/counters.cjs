// Loaded before a program that was translated with counters. Each run adds its counts to counts.jsonl.
"use strict";
const { appendFileSync } = require("node:fs");

const programs = [];

globalThis.cob2tsCounters = (source, position, length) => {
  const counts = new Float64Array(length);
  programs.push({ source, position, counts });
  return counts;
};

process.on("exit", () => {
  const lines = programs.map((program) => `${JSON.stringify({ ...program, counts: [...program.counts] })}\n`);
  appendFileSync(`${__dirname}/counts.jsonl`, lines.join(""));
});
