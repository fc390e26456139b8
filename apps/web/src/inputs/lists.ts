/** The codes that were typed into one field. */
export const listOf = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);
