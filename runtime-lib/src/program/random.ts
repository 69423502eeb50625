import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";

const MODULUS = 2 ** 31 - 1;
const LONG_LAG = 31;
const SHORT_LAG = 3;
const WARM_UP = 310;

/**
 * The numbers of FUNCTION RANDOM: the lagged Fibonacci sequence x[n] = x[n-3] + x[n-31], seeded as the GNU C library
 * seeds it, so that a seed gives the numbers that it gives under GnuCOBOL 3.1 on Linux.
 */
export class RandomSequence {
  private readonly ring = new Uint32Array(LONG_LAG);
  private position = 0;

  constructor() {
    this.restart(1);
  }

  next(seed?: Numeric): Decimal {
    if (seed !== undefined) this.restart(dec(seed).toInteger() | 0);
    // The divisor makes 1 possible, which the standard excludes.
    return dec(Math.min(this.step(), MODULUS - 1) / MODULUS);
  }

  private restart(seed: number): void {
    const { ring } = this;
    ring[0] = Math.max(seed, 1);
    for (let i = 1; i < LONG_LAG; i++) ring[i] = (ring[i - 1] * 16807) % MODULUS;
    this.position = 0;
    for (let i = 0; i < WARM_UP; i++) this.step();
  }

  private step(): number {
    const { ring, position } = this;
    const newest = (position + SHORT_LAG) % LONG_LAG;
    ring[newest] += ring[position];
    this.position = (position + 1) % LONG_LAG;
    return ring[newest] >>> 1;
  }
}
