import {
  BailErrorStrategy,
  Interval,
  RecognitionException,
  Token as AntlrToken,
  type Parser,
  type ParserRuleContext,
  type TerminalNode,
  type TokenSource,
  type TokenStream,
} from "antlr4ng";
import { Cobol } from "../../../grammar/generated/Cobol.js";
import type { Token } from "../source/token.js";
import type { TypedToken } from "./keywords.js";
import { Predictor } from "./predictor.js";

/** The point where an entry stopped making sense. */
export class SyntaxFault extends Error {
  constructor(
    readonly index: number,
    /** The token types that could have come next, where the parser knows. */
    readonly expected: number[],
  ) {
    super("syntax error");
  }
}

class ParserToken implements AntlrToken {
  line = 0;
  column = 0;
  channel = 0;
  start = 0;
  stop = 0;
  tokenSource = null;
  inputStream = null;

  constructor(
    public type: number,
    readonly token: Token,
    public tokenIndex: number,
  ) {}

  get text(): string {
    return this.token.text;
  }
}

/** The tokens of one entry. */
class EntryStream implements TokenStream {
  index = 0;
  declare tokenSource: TokenSource;

  constructor(public tokens: ParserToken[]) {}

  get size(): number {
    return this.tokens.length;
  }

  get(index: number): ParserToken {
    return this.tokens[Math.min(index, this.tokens.length - 1)];
  }

  LT(offset: number): ParserToken | null {
    const index = this.index + (offset > 0 ? offset - 1 : offset);
    return index < 0 ? null : this.get(index);
  }

  LA(offset: number): number {
    return this.LT(offset)?.type ?? AntlrToken.INVALID_TYPE;
  }

  consume(): void {
    this.index++;
  }

  seek(index: number): void {
    this.index = index;
  }

  getTextFromInterval({ start, stop }: Interval): string {
    return this.tokens
      .slice(start, stop + 1)
      .map(({ text }) => text)
      .join(" ");
  }

  getText = (): string => this.getTextFromInterval(Interval.of(0, this.size));
  getTextFromContext = (context: ParserRuleContext): string => this.getTextFromInterval(context.getSourceInterval());
  getTextFromRange = (start: AntlrToken | null, stop: AntlrToken | null): string =>
    this.getTextFromInterval(Interval.of(start?.tokenIndex ?? 0, stop?.tokenIndex ?? 0));
  getSourceName = (): string => this.get(0).token.path;
  mark = (): number => 0;
  release = (): void => undefined;
  setLine = (): void => undefined;
  setColumn = (): void => undefined;
}

class StopAtFirstError extends BailErrorStrategy {
  override reportError(): void {
    // The fault is thrown from `recover`, and worded in COBOL's terms by the caller.
  }

  override recover(parser: Parser, error: RecognitionException): never {
    const index = (error.offendingToken ?? parser.getCurrentToken()).tokenIndex;
    const atDecision = index === parser.getCurrentToken().tokenIndex;
    throw new SyntaxFault(index, atDecision ? parser.getExpectedTokens().toArray() : []);
  }

  override recoverInline(parser: Parser): never {
    throw new SyntaxFault(parser.getCurrentToken().tokenIndex, parser.getExpectedTokens().toArray());
  }
}

/**
 * The generated parser, less the steps that serve listeners and recovery. With a class for each rule, every touch of a
 * context is a slow lookup for V8, so these touch it as seldom as they can.
 */
class LeanParser extends Cobol {
  override enterRule(context: ParserRuleContext, state: number): void {
    this.context?.children.push(context);
    this.state = state;
    this.context = context;
    context.start = this.tokenStream.LT(1);
  }

  override enterOuterAlt(context: ParserRuleContext, alternative: number): void {
    if (context !== this.context) super.enterOuterAlt(context, alternative);
  }
}

/** Parses a source one entry at a time, in SLL mode alone. */
export class EntryParser {
  private readonly stream: EntryStream;
  private readonly parser: Cobol;

  constructor(tokens: readonly TypedToken[]) {
    const all = tokens.map(({ type, token }, index) => new ParserToken(type, token, index));
    all.push(new ParserToken(AntlrToken.EOF, tokens[tokens.length - 1].token, tokens.length));
    this.stream = new EntryStream(all);
    this.parser = new LeanParser(this.stream);
    this.parser.removeErrorListeners();
    this.parser.errorHandler = new StopAtFirstError();
    this.parser.interpreter = new Predictor(this.parser);
  }

  /** The index of the next token. */
  get position(): number {
    return this.stream.index;
  }

  set position(index: number) {
    this.stream.seek(index);
  }

  get atEnd(): boolean {
    return this.typeAt(this.position) === AntlrToken.EOF;
  }

  typeAt(index: number): number {
    return this.stream.get(index).type;
  }

  tokenAt(index: number): Token {
    return this.stream.get(index).token;
  }

  /** Runs a start rule from the present position. Throws a SyntaxFault. */
  parse<T>(rule: (parser: Cobol) => T): T {
    this.parser.context = null;
    this.parser.state = -1;
    return rule(this.parser);
  }

  /** Makes a token a statement that does nothing. */
  neutralize(index: number): void {
    this.stream.get(index).type = Cobol.CONTINUE;
  }

  /** Puts a period before the token at an index, and returns the way to take it out again. */
  insertPeriod(index: number): () => void {
    const { tokens } = this.stream;
    const { path, line, column, length, copiedFrom } = tokens[index - 1].token;
    const period: Token = { kind: "period", text: ".", areaA: false, path, line, column, length, copiedFrom };
    const renumber = (): void => {
      for (let later = index; later < tokens.length; later++) tokens[later].tokenIndex = later;
    };
    tokens.splice(index, 0, new ParserToken(Cobol.DOT, period, index));
    renumber();
    return () => {
      tokens.splice(index, 1);
      renumber();
    };
  }
}

/** The source token of a terminal, or the first one of a rule. */
export function tokenOf(node: ParserRuleContext | TerminalNode | AntlrToken): Token {
  if (node instanceof ParserToken) return node.token;
  return (("symbol" in node ? node.symbol : node.start) as ParserToken).token;
}
