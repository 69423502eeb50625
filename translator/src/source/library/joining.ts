import type { Budget } from "../limits.js";
import type { TextWord } from "../text-word.js";

/** The word of `JOINING word AS PREFIX` or `AS SUFFIX`. */
export interface Affix {
  text: string;
  isPrefix: boolean;
}

const LEVEL_NUMBER = /^(0?[1-9]|[1-4]\d|66|77|78|88)$/;

/** What can follow a level number in an entry that has no name. */
const NOT_A_NAME =
  /^(FILLER|PIC|PICTURE|REDEFINES|VALUES?|USAGE|OCCURS|SIGN|BLANK|JUST|JUSTIFIED|SYNC|SYNCHRONIZED|BINARY|DISPLAY|PACKED-DECIMAL|COMP(UTATIONAL)?(-[1-6X])?)$/;

/** Joins the affix, with a hyphen, to every name that a level number declares in the copied text, and to its uses. */
export function joinNames(words: TextWord[], { text, isPrefix }: Affix, budget: Budget): void {
  const names = new Set<string>();
  for (let index = 1; index < words.length; index++) {
    const { kind, key } = words[index];
    const beginsEntry = index === 1 || words[index - 2].kind === "period";
    if (beginsEntry && kind === "word" && LEVEL_NUMBER.test(words[index - 1].key) && !NOT_A_NAME.test(key)) {
      names.add(key);
    }
  }
  let inPicture = false;
  let previous = "";
  for (const word of words) {
    // A name such as X or A also spells a PICTURE.
    inPicture = previous === "PIC" || previous === "PICTURE" || (inPicture && (word.glued || previous === "IS"));
    const isSize = previous === "(";
    previous = word.key;
    if (!names.has(word.key) || (inPicture && !isSize)) continue;
    budget.characters.spend(text.length, word);
    word.text = isPrefix ? `${text}-${word.text}` : `${word.text}-${text}`;
    word.key = word.text.toUpperCase();
    word.replaced = true;
  }
}
