const LONGEST = 16;

/** Why one more file may not join a `chain` of files that extend one another. `kind` is what they hold, such as "theme". */
export function whyNotExtended(kind: string, name: string, chain: readonly string[], file: string): string | undefined {
  if (chain.includes(file)) return `the ${kind} "${name}" extends itself`;
  return chain.length > LONGEST ? `more than ${LONGEST} ${kind}s extend one another` : undefined;
}
