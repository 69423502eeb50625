import type { TextFile } from "../../site-data.js";
import { load } from "../data.js";
import { element, fill, menu, type Content } from "../dom.js";

/** As in listing.css. A line's position follows from it, so nothing need be measured. */
const LINE_HEIGHT = 18;
/** The browser lays out only the blocks that are in sight. */
const BLOCK = 100;

/** Colours only: each pattern's groups are a comment, a literal and a keyword. */
const patterns = {
  COBOL:
    /(^.{6}[*/].*|\*>.*|^\d{6})|("[^"]*"|'[^']*')|((?<![\w-])(?:ACCEPT|ADD|CALL|CLOSE|COMPUTE|CONTINUE|COPY|DELETE|DISPLAY|DIVIDE|DIVISION|ELSE|END-(?:IF|PERFORM|EVALUATE|EXEC|READ|CALL|COMPUTE|SEARCH|STRING|WRITE|REWRITE)|EVALUATE|EXEC|EXIT|GO|GOBACK|IF|INITIALIZE|INSPECT|MERGE|MOVE|MULTIPLY|OPEN|PERFORM|READ|RELEASE|RETURN|REWRITE|SEARCH|SECTION|SET|SORT|START|STOP|STRING|SUBTRACT|UNSTRING|UNTIL|WHEN|WRITE)(?![\w-]))/gi,
  TypeScript:
    /(\/\/.*|\/\*.*|^\s*\*.*)|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|((?<!\.)\b(?:break|case|class|const|continue|default|do|else|export|extends|for|from|if|import|let|new|private|readonly|return|static|switch|while)\b)/g,
};

interface Hooks {
  /** The reader has chosen a line, with the mouse or with a key. */
  onChoose(file: number, line: number): void;
  /** Adds to the lines of a file once they are made. */
  decorate?(file: number, lines: HTMLElement[]): void;
}

/** One side of the source view: one of some files, with lines that can be chosen and marked. */
export class Listing {
  readonly node: HTMLElement;
  readonly area: HTMLElement;
  private readonly choice: HTMLSelectElement;
  private lines: HTMLElement[] = [];
  private marked: HTMLElement[] = [];
  private file = -1;
  private current = 0;

  constructor(
    private readonly language: keyof typeof patterns,
    private readonly files: TextFile[],
    private readonly hooks: Hooks,
  ) {
    this.area = element("div", { class: "listing", tabindex: 0, role: "group", "aria-label": language });
    this.choice = menu(
      `${language} file`,
      files.map(({ path }) => path),
      (file) => void this.open(file),
    );
    this.node = element(
      "section",
      {},
      element("div", { class: "tools" }, element("h2", {}, language), this.choice),
      this.area,
    );
    this.area.addEventListener("click", ({ target }) => {
      const line = this.lines.indexOf((target as Element).closest(".line")!) + 1;
      if (line > 0) this.choose(line);
    });
    this.area.addEventListener("keydown", (event) => {
      const page = Math.floor(this.area.clientHeight / LINE_HEIGHT) - 1;
      const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
        event.key
      ];
      if (step === undefined) return;
      event.preventDefault();
      this.choose(Math.max(1, Math.min(this.lines.length, this.current + step)));
      const top = (this.current - 1) * LINE_HEIGHT;
      this.area.scrollTop = Math.min(top, Math.max(this.area.scrollTop, top + LINE_HEIGHT - this.area.clientHeight));
    });
  }

  async open(file: number): Promise<void> {
    const texts = await load<string[]>(this.files[file].script);
    if (file === this.file) return;
    [this.file, this.current, this.choice.selectedIndex] = [file, 0, file];
    this.lines = texts.map((text, index) =>
      element("div", { class: "line", "data-number": index + 1 }, this.coloured(text)),
    );
    this.hooks.decorate?.(file, this.lines);
    const blocks = Array.from({ length: Math.ceil(texts.length / BLOCK) }, (_, index) => {
      const block = element("div", {}, this.lines.slice(index * BLOCK, (index + 1) * BLOCK));
      block.style.containIntrinsicHeight = `${block.childElementCount * LINE_HEIGHT}px`;
      return block;
    });
    fill(this.area, blocks).scrollTop = 0;
  }

  private choose(line: number): void {
    this.moveTo(line);
    this.hooks.onChoose(this.file, line);
  }

  /** Marks these lines of the open file, and no others. */
  mark(lines: number[]): void {
    for (const line of this.marked) line.classList.remove("marked");
    this.marked = lines.flatMap((line) => this.lines[line - 1] ?? []);
    for (const line of this.marked) line.classList.add("marked");
  }

  /** How far the current line is from the top of the pane. */
  get level(): number {
    return (this.current - 1) * LINE_HEIGHT - this.area.scrollTop;
  }

  /** Scrolls until a line is that far from the top. */
  reveal(line: number, level = this.area.clientHeight / 3): void {
    this.moveTo(line);
    this.area.scrollTop =
      (line - 1) * LINE_HEIGHT - Math.max(0, Math.min(level, this.area.clientHeight - 2 * LINE_HEIGHT));
  }

  private moveTo(line: number): void {
    this.lines[this.current - 1]?.classList.remove("current");
    this.lines[(this.current = line) - 1]?.classList.add("current");
  }

  private coloured(text: string): Content {
    const classes = ["", "comment", "literal", "keyword"];
    return text
      .split(patterns[this.language])
      .map((part, index) => (part && index % 4 ? element("span", { class: classes[index % 4] }, part) : part));
  }
}
