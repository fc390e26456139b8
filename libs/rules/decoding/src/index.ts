export { inPiecesOf, peek, startsWith, type Chunks, type Source } from './chunks';
export { CODE_PAGES, decodeCodePage, type CodePage } from './code-pages';
export { decodeText, textOf } from './decode-text';
export { isWorkbook, otherFormatOf } from './other-formats';
export type { Traits } from './traits';
export { encodingOf, toUtf8 } from './transcode';
export { unpack } from './unpack';
export { Damaged, Unreadable } from './unreadable';
export { ZipArchive, type ZipListing } from './zip-archive';
