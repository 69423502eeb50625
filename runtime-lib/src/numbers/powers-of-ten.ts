const exactPowers = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** 10 to a power from 0 up. It is NaN where a `number` cannot hold it exactly, which fails any later range check. */
export function tenTo(exponent: number): number {
  return exponent < exactPowers.length ? exactPowers[exponent] : NaN;
}

const widePowers: bigint[] = [1n];
const mostWidePowers = 400;

/** 10 to a power from 0 up, as a bigint. */
export function wideTenTo(exponent: number): bigint {
  if (exponent >= mostWidePowers) return 10n ** BigInt(exponent);
  while (widePowers.length <= exponent) widePowers.push(widePowers[widePowers.length - 1] * 10n);
  return widePowers[exponent];
}
