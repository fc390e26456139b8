import { formatDay } from '@cler/fehb';
import { buffer } from 'node:stream/consumers';
import { letterTextOf, type MemberLetter } from './member-letter';
import { createPdf, oneLine, PDF_COLORS, PDF_FONTS } from './pdf-document';

const MARGIN = 66;
const TEXT_SIZE = 10;
const DRAFT = 'DRAFT: check it, add the address and sign it before it is sent';

/** A draft, since CLER holds no address and signs nothing. It shows no SSN. */
export function memberLetterPdf(letter: MemberLetter): Promise<Buffer> {
  const { addressee, subject, body } = letterTextOf(letter);
  const pdf = createPdf('Letter to the enrollee', { margin: MARGIN });
  const write = (text: string, linesAfter = 0): void => void pdf.text(oneLine(text)).moveDown(linesAfter);

  pdf.font(PDF_FONTS.bold).fontSize(9).fillColor(PDF_COLORS.draft).text(DRAFT, MARGIN, 34, { align: 'right' });
  pdf.fontSize(13).fillColor(PDF_COLORS.ink).text(oneLine(letter.sender.name), MARGIN, MARGIN);
  pdf.font(PDF_FONTS.regular).fontSize(TEXT_SIZE).lineGap(1.5);
  write(`${formatDay(letter.date)} · ${letter.reference}`, 1.5);
  write(addressee, 3);
  pdf.font(PDF_FONTS.bold);
  write(subject, 0.7);
  pdf.font(PDF_FONTS.regular);
  write(`Dear ${addressee}:`, 0.7);
  for (const part of body) {
    if (typeof part === 'string') write(part, 0.7);
    else if (part.length > 0) pdf.list(part.map(oneLine), { bulletRadius: 1.5, textIndent: 14 }).moveDown(0.7);
  }
  write('Sincerely,', 2);
  write(letter.sender.name);
  pdf.end();
  return buffer(pdf);
}
