import type { Source } from '@cler/decoding';
import { cutFields, textLines, type TextLine } from '@cler/layouts';
import type { FesiField, FesiLayout } from './layout';
import { FESI_LAYOUTS } from './documents';

export const UNKNOWN_TYPE = `It must begin with a document type: ${FESI_LAYOUTS.map(({ type }) => type).join(', ')}.`;

export interface FesiRecord {
  line: number;
  /** Undefined where the line is of no known type. It then has no fields. */
  layout: FesiLayout | undefined;
  /** Each field with its text, at full width. */
  fields: [FesiField, string][];
  hasTextPastEnd: boolean;
}

const layoutOf = (text: string): FesiLayout | undefined => FESI_LAYOUTS.find(({ type }) => text.startsWith(type));

export function recordOf({ line, text }: TextLine): FesiRecord {
  const layout = layoutOf(text);
  if (!layout) return { line, layout, fields: [], hasTextPastEnd: false };
  const { texts, rest } = cutFields(text, layout);
  return {
    line,
    layout,
    fields: layout.fields.map((field, at) => [field, texts[at] ?? '']),
    hasTextPastEnd: rest.trim() !== '',
  };
}

export async function* fesiRecords(source: Source, fileName: string): AsyncGenerator<FesiRecord> {
  for await (const line of textLines(source(), fileName, (text) => layoutOf(text)?.length)) yield recordOf(line);
}
