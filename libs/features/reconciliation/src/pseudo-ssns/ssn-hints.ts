import type { FindingDetail } from '../findings/finding-detail';

// Stored findings keep these sentences, so a pattern stays even if the matcher comes to word them otherwise.
const SLIP = /The carrier's SSN (has digits|differs in digit) [^.]*\./;
const WHY_IMPOSSIBLE = /SSN (has \d digits\. [^.]*|is not nine digits|is in a range[^.]*|is a placeholder)\./g;
const SSN_EVIDENCE = /^The SSNs /;

/** Takes out, in place, the words from which a carrier could work out a real SSN, such as the digit in which its own differs. */
export function withoutSsnHints({ payroll, carrier, suggestion }: FindingDetail): void {
  for (const explanation of [...(payroll?.explanations ?? []), ...(carrier?.explanations ?? [])])
    explanation.text = explanation.text
      .replace(SLIP, 'The enrollee SSNs differ.')
      .replace(WHY_IMPOSSIBLE, 'SSN is impossible.');
  if (suggestion) suggestion.evidence = suggestion.evidence.filter((sentence) => !SSN_EVIDENCE.test(sentence));
}
