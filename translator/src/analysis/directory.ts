/** Finds what a CALL can mean by a name. */
export class Directory<T> {
  private readonly byName = new Map<string, { source: string; nested: boolean; value: T }[]>();

  add(name: string, source: string, nested: boolean, value: T): void {
    const [key, entry] = [name.toUpperCase(), { source, nested, value }];
    if (!this.byName.get(key)?.push(entry)) this.byName.set(key, [entry]);
  }

  /** The programs of that name in the caller's own source, or else the outermost ones of any other. */
  find(name: string, from: string): T[] {
    const all = this.byName.get(name.toUpperCase()) ?? [];
    const near = all.filter(({ source }) => source === from);
    return (near.length > 0 ? near : all.filter(({ nested }) => !nested)).map(({ value }) => value);
  }
}
