export interface OtherFormat {
  /** Completes "This file is …". */
  what: string;
  /** Given where saving the file another way is not what is needed. */
  remedy?: string;
}

const OFFICE_PARTS = String.raw`\[Content_Types]\.xml|mimetype|(_rels|docProps|docMetadata|customXml|xl|word|ppt|META-INF|\[trash])[/\\]`;
const OFFICE_ZIP = new RegExp(String.raw`^PK\x03\x04.{26}/?(${OFFICE_PARTS})`, 'si');
// A binary message opens with a marker, or with a session key for a password or a public key: a tag, a length, a version.
const PGP = new RegExp(
  String.raw`^\s*-----BEGIN PGP MESSAGE|^[\xa8\xca]\x03PGP|^[\x8c\xc3][\x04-\x3f][\x04-\x06][\x01-\x26]|^(\x84.|\x85..|\xc1[^\xc0-\xff]|\xc1[\xc0-\xcf].)[\x03\x06]`,
  's',
);
const UNPACK_IT = 'Send what it holds, as it is or packed once with gzip or zip.';

/** What people send by mistake, by how it begins when read as Latin-1. */
const FORMATS: [start: RegExp, what: string, remedy?: string][] = [
  [/^\s*%PDF-/, 'a PDF'],
  [/^\xd0\xcf.\xe0/s, 'an Excel or Word file of the old kind (.xls, .doc) or with a password'],
  [OFFICE_ZIP, 'a workbook or a document'],
  [/^\{\\rtf/, 'a rich-text document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture'],
  [/^(7z\xbc\xaf|Rar!|BZh\d|\xfd7zXZ|\(\xb5\/\xfd)/, 'packed in another way than gzip or zip', UNPACK_IT],
  [/^(PK|.\x8b)[^ -~]/s, 'an empty archive, or an archive inside another', UNPACK_IT],
  [/^.{257}ustar/s, 'a tar archive', UNPACK_IT],
  [PGP, 'encrypted with PGP', 'CLER holds no key to it. Send it without that encryption: the connection protects it.'],
  [/^-----BEGIN PGP/, 'a PGP key or signed message', 'Send the file itself, unsigned.'],
  [/^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|meta|table|style|div)\b|^MIME-Version:/i, 'a web page (HTML)'],
  [/^\s*<[?!a-z]/i, 'a web page or XML'],
  [/^\s*[{[]\s*["{]/, 'JSON'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text'],
];

/** Whether a file that begins so is a zip file that an office program wrote, rather than one packed around a file. */
export function isWorkbook(head: Buffer): boolean {
  return OFFICE_ZIP.test(head.toString('latin1', 0, 64));
}

/** Names a file that is plainly no text of records or rows. Give its first 512 bytes, unpacked. */
export function otherFormatOf(head: Buffer): OtherFormat | null {
  const text = head.toString('latin1', 0, 512).replace(/^\xef\xbb\xbf/, '');
  const format = FORMATS.find(([start]) => start.test(text));
  return format ? { what: format[1], remedy: format[2] } : null;
}
