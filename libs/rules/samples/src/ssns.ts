import { isPossibleSsn } from '@cler/fehb';
import type { Random } from './random';

// These areas can hold a placeholder or are never issued.
const AREAS = Array.from({ length: 899 }, (_, index) => index + 1).filter((area) => area % 111 !== 0 && area !== 123);
const [GROUPS, SERIALS] = [99, 999];
/** How many different SSNs there are to give out. */
export const SSN_COUNT = AREAS.length * GROUPS * SERIALS;
/** A prime, so that stepping by it reaches every number once. */
const STRIDE = 54_018_521;

function checkDigit(digits: number): number {
  let sum = 0;
  for (let weight = 2; digits > 0; weight = 3 - weight, digits = Math.floor(digits / 10)) {
    const product = (digits % 10) * weight;
    sum += product > 9 ? product - 9 : product;
  }
  return (10 - (sum % 10)) % 10;
}

const isGivenOut = (ssn: string): boolean => checkDigit(Number(ssn.slice(0, 8))) === Number(ssn[8]);

/**
 * Gives out SSNs that look random and never repeat. The last digit is a Luhn check digit, so a wrong SSN can be made
 * that is surely nobody else's, and a planted fault causes no finding but its own.
 */
export class Ssns {
  private readonly offset: number;
  private readonly wrongOnes = new Set<string>();

  constructor(random: Random) {
    this.offset = random.below(SSN_COUNT);
  }

  at(index: number): string {
    const number = (index * STRIDE + this.offset) % SSN_COUNT;
    const area = AREAS[number % AREAS.length]!;
    const rest = Math.floor(number / AREAS.length);
    const digits = area * 100_000 + ((rest % GROUPS) + 1) * 1000 + Math.floor(rest / GROUPS) + 1;
    return String(digits * 10 + checkDigit(digits)).padStart(9, '0');
  }

  withOneSlip(ssn: string, random: Random): string {
    return this.wrong(() => {
      const at = random.below(8);
      if (random.chance(0.5)) return withDigit(ssn, at, random);
      return ssn.slice(0, at) + ssn[at + 1]! + ssn[at]! + ssn.slice(at + 2);
    });
  }

  withTwoWrongDigits(ssn: string, random: Random): string {
    return this.wrong(() => withDigit(withDigit(ssn, random.below(4), random), 5 + random.below(4), random));
  }

  private wrong(attempt: () => string): string {
    for (;;) {
      const ssn = attempt();
      if (isGivenOut(ssn) || !isPossibleSsn(ssn) || this.wrongOnes.has(ssn)) continue;
      this.wrongOnes.add(ssn);
      return ssn;
    }
  }
}

function withDigit(ssn: string, at: number, random: Random): string {
  return `${ssn.slice(0, at)}${(Number(ssn[at]) + 1 + random.below(9)) % 10}${ssn.slice(at + 1)}`;
}
