/** What people send by mistake, by how it begins when read as Latin-1. */
const FORMATS: [start: RegExp, what: string][] = [
  [/^\s*%PDF-/, 'a PDF'],
  [/^\xd0\xcf.\xe0/s, 'an Excel or Word file'],
  [/^\{\\rtf/, 'a rich-text document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture'],
  [/^(7z\xbc\xaf|Rar!|BZh\d|\xfd7zXZ|\(\xb5\/\xfd)/, 'packed in another way than gzip or zip'],
  [/^(PK|.\x8b)[^ -~]/s, 'an empty archive, or an archive inside another'],
  [/^.{257}ustar/s, 'a tar archive'],
  [/^-----BEGIN PGP/, 'an encrypted message'],
  [/^\s*<[?!a-z]/i, 'a web page or XML'],
  [/^\s*[{[]\s*["{]/, 'JSON'],
  [/^ISA\W/, 'an X12 interchange'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text'],
];

/** Names a file that is plainly something else, or gives null. */
export function otherFormatOf(head: Buffer): string | null {
  const text = head.toString('latin1');
  const format = FORMATS.find(([start]) => start.test(text));
  return format ? `This file is ${format[1]}, not an enrollment file. Send the fixed-width text file.` : null;
}

/** Says what stands where the header should. */
export function describeFirstLine(text: string): string {
  if (/^(?:[^,;|]*[,;|]){3}/.test(text))
    return 'this looks like a table with separators, not a fixed-width enrollment file. Send a roster as a roster, or convert it with `cler convert`.';
  if (/^D[\dA-Z]{8}[\d ]{9}/i.test(text))
    return 'the file begins with a detail record. Put the header record, which starts with HP or HC, before it.';
  if (/^\s+H[PC]/i.test(text)) return 'the header is shifted to the right. Remove what stands before its H.';
  return 'this is no header record. A header starts with HP (payroll office) or HC (carrier), then the id, the as-of date and the quarter.';
}
