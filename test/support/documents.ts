/** The least that passes for a PDF. */
export const pdfOf = (text: string) => Buffer.from(`%PDF-1.4\n1 0 obj (${text}) endobj\nstartxref\n9\n%%EOF\n`);
