import { fileTypeOf, withEndingOf } from './file-types';

const bytesOf = (text: string) => Buffer.from(text, 'latin1');

const PDF = '%PDF-1.7\n1 0 obj () endobj\nstartxref\n9\n%%EOF';
const THUMBNAIL = '\xff\xe1\x00\x0a\xff\xd8\xff\xda\x00\x02\xff\xd9';
const JPEG = `\xff\xd8${THUMBNAIL}\xff\xda\x00\x02picture\xff\xd9`;
const PNG = '\x89PNG\r\n\x1a\n\0\0\0\rIHDR picture \0\0\0\0IEND\xae\x42\x60\x82';
const TIFF = `II*\0\x08\0\0\0\x01\0${'\0'.repeat(12)}`;

it.each([
  ['PDF', 'a plain one', PDF],
  ['PDF', 'one with a byte-order mark, blank lines and padding', `\xef\xbb\xbf\r\n${PDF}\r\n${'\0'.repeat(5000)}`],
  ['JPEG', 'a plain one', JPEG],
  ['JPEG', "one with a phone's trailer", `${JPEG}SEFT`],
  ['PNG', 'a plain one', PNG],
  ['TIFF', 'a little-endian one', TIFF],
  ['TIFF', 'a big-endian one', `MM\0*\0\0\0\x08\0\x01${'\0'.repeat(12)}`],
])('takes a %s: %s', (title, _, content) => {
  expect(fileTypeOf(bytesOf(content)).title).toBe(title);
});

it.each([
  ['a page', '<html><script></script>', /not a PDF/],
  ['a page that holds a PDF', `<html>${PDF}`, /not a PDF/],
  ['a drawing that can run scripts', '<svg xmlns="http://www.w3.org/2000/svg"/>', /not a PDF/],
  ['a Word file', 'PK\x03\x04', /not a PDF/],
  ['nothing', '', /empty/],
  ['a PDF that breaks off after its first trailer', `${PDF}\n2 0 obj () endobj\n3 0 o`, /cut short/],
])('refuses %s', (_, content, message) => {
  expect(() => fileTypeOf(bytesOf(content))).toThrow(message);
});

it.each([PDF, JPEG, PNG, TIFF])('refuses file %# wherever it is cut', (content) => {
  for (let length = 1; length < content.length; length++)
    expect(() => fileTypeOf(bytesOf(content.slice(0, length)))).toThrow(/cut short|not a PDF/);
});

it.each([
  ['Scan.JPEG', 'Scan.jpeg'],
  ['scan.pdf', 'scan.jpg'],
  ['scan.exe', 'scan.exe.jpg'],
  ['.png', 'document.jpg'],
])('names the JPEG %s as %s', (given, named) => {
  expect(withEndingOf(fileTypeOf(bytesOf(JPEG)), given)).toBe(named);
});
