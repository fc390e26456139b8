/** Aligned columns under their headings, for a terminal. */
export function textTable<Item>(items: Item[], columns: Record<string, (item: Item) => string>): string {
  const padded = Object.entries(columns).map(([heading, cellOf]) => {
    const cells = [heading, ...items.map(cellOf)];
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => cell.padEnd(width));
  });
  const lineAt = (row: number): string => padded.map((cells) => cells[row]).join('  ');
  return Array.from({ length: items.length + 1 }, (_, row) => lineAt(row).trimEnd()).join('\n');
}
