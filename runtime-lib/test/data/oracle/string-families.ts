/** Random STRING, UNSTRING and INSPECT statements. */
import * as data from "../../../src/data/index.js";
import * as strings from "../../../src/strings/index.js";
import type { Random } from "../random.js";
import * as sample from "./samples.js";
import type { Family } from "./statement.js";

const CHARACTERS = "AAB,  1";
const OVERFLOW = '\nON OVERFLOW MOVE "Y" TO #R';

function counter(value: number): sample.Sample {
  return sample.filled("PIC 99", data.integer("99"), value);
}

function plainText(random: Random, longest: number): sample.Sample {
  const size = random.between(1, longest);
  return sample.filled(`PIC X(${size})`, data.text(size), random.text(size, CHARACTERS));
}

function pattern(random: Random, length = random.pick([1, 1, 2])): sample.Constant {
  return length === 1 && random.oneIn(5) ? sample.figuratives[1] : sample.string(random, CHARACTERS, length);
}

function subject(random: Random): sample.Sample {
  return random.oneIn(6) ? sample.numeric(random, { zoned: true }) : plainText(random, 14);
}

function bounds(random: Random): [string, strings.Bounds] {
  const phrase = random.pick(["before", "after", undefined, undefined]);
  const { cobol, value } = pattern(random);
  return phrase === undefined ? ["", {}] : [` ${phrase} INITIAL ${cobol}`, { [phrase]: value }];
}

/**
 * GnuCOBOL tries each rule over the whole item in turn, where the standard tries all the rules at each position. The two
 * agree for one rule, and for several that take one character each, anywhere.
 */
function rules(random: Random, replacing: boolean): [string, strings.ReplaceRule][] {
  const count = random.pick([1, 1, 2, 3]);
  const modes = [
    "all",
    "all",
    "characters",
    ...(count === 1 ? ["leading", "trailing", replacing ? "first" : "all"] : []),
  ];
  return random.list(count, () => {
    const mode = random.pick(modes);
    const length = count === 1 && mode !== "characters" ? random.pick([1, 2]) : 1;
    const sought = pattern(random, length);
    const by = random.oneIn(4) ? sample.figuratives[0] : sample.string(random, "789", length);
    const [phrase, limits] = bounds(random);
    const cobol = `${mode} ${mode === "characters" ? "" : sought.cobol} ${replacing ? `BY ${by.cobol}` : ""}${phrase}`;
    return [cobol, { [mode]: mode === "characters" || sought.value, by: by.value, ...limits } as strings.ReplaceRule];
  });
}

export const stringFamilies: Record<string, Family> = {
  STRING: (random) => {
    const sources = random.list(3, () => subject(random));
    const delimiters = sources.map(() => (random.oneIn(2) ? pattern(random) : undefined));
    const hasPointer = random.oneIn(2);
    const phrases = delimiters.map((delimiter, i) => `#${i + 2} DELIMITED BY ${delimiter?.cobol ?? "SIZE"}`);
    return {
      items: [plainText(random, 30), counter(random.between(0, 9)), ...sources],
      cobol: `STRING ${phrases.join(" ")} INTO #0 ${hasPointer ? "POINTER #1" : ""}${OVERFLOW}`,
      run: ([target, pointer, ...items]) => {
        const parts = items.map((item, i) => (delimiters[i] ? strings.delimited(item, delimiters[i].value) : item));
        return strings.stringInto(target, parts, hasPointer ? pointer : undefined) ? "-" : "Y";
      },
    };
  },

  UNSTRING: (random) => {
    const delimiters = random.list(random.between(0, 3), () => ({ ...pattern(random), all: random.oneIn(3) }));
    const receivers = random.list(3, () =>
      random.oneIn(5) ? sample.numeric(random, { zoned: true, whole: true }) : sample.text(random, "?", 4),
    );
    const hasPointer = random.oneIn(2);
    const isDelimited = delimiters.length > 0;
    const by = delimiters.map(({ cobol, all }) => (all ? `ALL ${cobol}` : cobol)).join(" OR ");
    const into = `#5 #6 ${isDelimited ? "DELIMITER #3 COUNT #4" : ""} #7`;
    return {
      items: [
        plainText(random, 14),
        counter(random.between(0, 5)),
        counter(3),
        sample.text(random, "?", 4),
        counter(77),
        ...receivers,
      ],
      cobol: `UNSTRING #0 ${isDelimited ? "DELIMITED" : ""} ${by} INTO ${into} ${hasPointer ? "POINTER #1" : ""} TALLYING #2${OVERFLOW}`,
      run: ([source, pointer, tally, delimiter, count, first, item, last]) =>
        strings.unstring(source, {
          delimiters: delimiters.map(({ value, all }) => (all ? strings.repeated(value) : value)),
          into: [first, isDelimited ? { item, delimiter, count } : item, last],
          pointer: hasPointer ? pointer : undefined,
          tally,
        })
          ? "-"
          : "Y",
    };
  },

  "INSPECT TALLYING": (random) => {
    const chosen = rules(random, false);
    return {
      items: [subject(random), ...chosen.map(() => counter(0))],
      cobol: `INSPECT #0 TALLYING ${chosen.map(([cobol], i) => `#${i + 1} FOR ${cobol}`).join("\n")}`,
      run: ([item, ...counters]) =>
        strings.countEach(item, ...chosen.map(([, rule]) => rule)).forEach((count, i) => counters[i].set(count)),
    };
  },

  "INSPECT REPLACING": (random) => {
    const chosen = rules(random, true);
    return {
      items: [subject(random)],
      cobol: `INSPECT #0 REPLACING ${chosen.map(([cobol]) => cobol).join("\n")}`,
      run: ([item]) => strings.replace(item, ...chosen.map(([, rule]) => rule)),
    };
  },

  "INSPECT CONVERTING": (random) => {
    const length = random.between(1, 4);
    const from = sample.string(random, "AB, 123", length);
    const to = random.oneIn(5) ? sample.figuratives[0] : sample.string(random, "123789", length);
    const [phrase, limits] = bounds(random);
    return {
      items: [subject(random)],
      cobol: `INSPECT #0 CONVERTING ${from.cobol} TO ${to.cobol}${phrase}`,
      run: ([item]) => strings.convert(item, from.value, to.value, limits),
    };
  },
};
