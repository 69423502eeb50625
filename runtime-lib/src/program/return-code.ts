import { integer, literal, type Item } from "../data/index.js";

/** RETURN-CODE. Every CALL sets it, so it is a plain number until a program asks for its bytes. */
export class ReturnCode {
  private plain = 0;
  private stored: Item | undefined = undefined;

  get value(): number {
    return this.stored === undefined ? this.plain : (this.stored.value as number);
  }

  set value(value: number) {
    if (this.stored !== undefined) this.stored.set(value);
    else if (Number.isFinite(value)) this.plain = value | 0;
  }

  get item(): Item {
    return (this.stored ??= literal(this.plain, integer("S9(9)", "native")));
  }
}
