import PDFDocument from 'pdfkit';

/** DejaVu, because the fonts built into PDF lack most accented letters. */
export const PDF_FONTS = { regular: 'DejaVu', bold: 'DejaVu Bold' } as const;
export const PDF_COLORS = { ink: '#1b1b1b', label: '#565c65', rule: '#a9aeb1', draft: '#b50909' };

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

/** A US Letter document with both fonts registered and the regular one chosen. */
export function createPdf(title: string, options: PDFKit.PDFDocumentOptions = {}): PDFKit.PDFDocument {
  return new PDFDocument({
    size: 'LETTER',
    lang: 'en-US',
    displayTitle: true,
    info: { Title: title, Creator: 'CLER' },
    ...options,
  })
    .registerFont(PDF_FONTS.regular, require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'))
    .registerFont(PDF_FONTS.bold, require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'))
    .font(PDF_FONTS.regular);
}
