import { Refusal } from '@cler/fehb';

export interface FileType {
  title: string;
  mediaType: string;
  /** The first is given to a file that has none of them. */
  endings: [string, ...string[]];
  begins(start: string): boolean;
  /** False where the file was cut short, or only begins like one of its type. */
  isWhole(bytes: Buffer): boolean;
}

const FILE_TYPES: FileType[] = [
  {
    title: 'PDF',
    mediaType: 'application/pdf',
    endings: ['pdf'],
    // Some programs write a byte-order mark or blank lines first.
    begins: (start) => /^(\xef\xbb\xbf)?\s*%PDF-\d\.\d/.test(start),
    isWhole: (bytes) => {
      const trailer = bytes.lastIndexOf('startxref');
      return trailer > 0 && bytes.includes('%%EOF', trailer) && !bytes.includes('endobj', trailer);
    },
  },
  {
    title: 'JPEG',
    mediaType: 'image/jpeg',
    endings: ['jpg', 'jpeg'],
    begins: (start) => start.startsWith('\xff\xd8\xff'),
    isWhole: isWholeJpeg,
  },
  {
    title: 'PNG',
    mediaType: 'image/png',
    endings: ['png'],
    begins: (start) => start.startsWith('\x89PNG\r\n\x1a\n'),
    isWhole: (bytes) => bytes.indexOf('IHDR') === 12 && bytes.includes('IEND\xae\x42\x60\x82', 0, 'latin1'),
  },
  {
    title: 'TIFF',
    mediaType: 'image/tiff',
    endings: ['tif', 'tiff'],
    begins: (start) => start.startsWith('II*\0') || start.startsWith('MM\0*'),
    isWhole: hasTiffDirectory,
  },
];

export const MEDIA_TYPES = FILE_TYPES.map(({ mediaType }) => mediaType);

/** Tells a file's type from its bytes, whatever it is called, and refuses any but a PDF or a picture. */
export function fileTypeOf(bytes: Buffer): FileType {
  if (bytes.length === 0) throw new Refusal('invalid', 'The file is empty. Save or scan it again.');
  const start = bytes.toString('latin1', 0, 1024);
  const type = FILE_TYPES.find((candidate) => candidate.begins(start));
  if (!type) {
    throw new Refusal(
      'invalid',
      'The file is not a PDF, or a JPEG, PNG or TIFF picture. Save or print it as a PDF, and attach that.',
    );
  }
  if (!type.isWhole(bytes))
    throw new Refusal('invalid', `This ${type.title} file is damaged or cut short. Save or scan it again.`);
  return type;
}

/** The ending decides which program opens a download, so it must be true. */
export function withEndingOf({ endings }: FileType, name: string): string {
  const stem = name.replace(/\.(pdf|jpe?g|png|tiff?)$/i, '');
  const ending = name.slice(stem.length + 1).toLowerCase();
  return `${stem || 'document'}.${endings.includes(ending) ? ending : endings[0]}`;
}

/** Skips the segments before the picture's own data, since the thumbnail in one of them has an end marker too. */
function isWholeJpeg(bytes: Buffer): boolean {
  const [MARKER, START_OF_SCAN, END_OF_IMAGE] = [0xff, 0xda, 0xd9];
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === MARKER) {
    if (bytes[at + 1] === START_OF_SCAN) return bytes.includes(Buffer.of(MARKER, END_OF_IMAGE), at);
    at += bytes[at + 1] === MARKER ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return false;
}

function hasTiffDirectory(bytes: Buffer): boolean {
  const [HEADER, ENTRY] = [8, 12];
  const read = (at: number, length: number): number =>
    at + length > bytes.length ? 0 : bytes[0] === 0x49 ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  const directory = read(4, 4);
  const entries = read(directory, 2);
  return directory >= HEADER && entries > 0 && directory + 2 + entries * ENTRY <= bytes.length;
}
