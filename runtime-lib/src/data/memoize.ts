/** Far more than the literals of a program, yet a bound on what computed texts can cost. */
const CAPACITY = 4096;

/** Remembers the results of a pure function of a literal, so that a statement in a loop prepares it once. */
export function memoize<T>(create: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size === CAPACITY) results.clear();
      results.set(key, (result = create(key)));
    }
    return result;
  };
}
