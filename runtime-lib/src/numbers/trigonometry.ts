import { multiply, oddSeries, one, over, root, type Fixed } from "./real.js";

let knownPi: Fixed | undefined;

/** π, by Machin's formula. */
function pi(): Fixed {
  return (knownPi ??= 16n * smallArcTangent(one / 5n) - 4n * smallArcTangent(one / 239n));
}

function smallArcTangent(x: Fixed): Fixed {
  return oddSeries(x, -multiply(x, x));
}

/** The sine of an angle in radians. */
export function sine(angle: Fixed): Fixed {
  // The series converges quickly for an 81st of the angle; sin 3x = 3 sin x - 4 sin³ x then leads back.
  const x = (angle % (2n * pi())) / 81n;
  const square = multiply(x, x);
  let sum = 0n;
  for (let term = x, n = 2; term !== 0n; n += 2) {
    sum += term;
    term = multiply(term, square) / BigInt(-n * (n + 1));
  }
  for (let step = 0; step < 4; step++) sum = 3n * sum - 4n * multiply(sum, multiply(sum, sum));
  return sum;
}

/** The cosine of an angle in radians. */
export function cosine(angle: Fixed): Fixed {
  return sine(angle + pi() / 2n);
}

/** The tangent of an angle in radians. */
export function tangent(angle: Fixed): Fixed {
  // An angle can come closer to a pole than the working precision shows; the least step then stands for its cosine.
  return over(sine(angle), cosine(angle) || 1n);
}

/** The angle, from -π/2 to π/2, that has this tangent. */
export function arcTangent(x: Fixed): Fixed {
  // Each step halves the angle.
  for (let step = 0; step < 4; step++) x = over(x, one + root(one + multiply(x, x)));
  return 16n * smallArcTangent(x);
}

/** The angle, from -π/2 to π/2, that has this sine. */
export function arcSine(x: Fixed): Fixed {
  return 2n * arcTangent(over(x, one + root(one - multiply(x, x))));
}

/** The angle, from 0 to π, that has this cosine. */
export function arcCosine(x: Fixed): Fixed {
  return pi() / 2n - arcSine(x);
}
