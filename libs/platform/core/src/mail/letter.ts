/** What a mail says. It gives counts and links, and never an enrollee's name or SSN. */
export interface Letter {
  subject: string;
  /** The first paragraph says what the reader needs to do, if anything. */
  paragraphs: string[];
  items?: string[];
  facts?: [label: string, value: string][];
  links?: { label: string; path: string }[];
}

const FOOTER = 'CLER, the FEHB enrollment clearinghouse, sent this automatically. Never put an SSN in mail.';

export function asText({ paragraphs, items = [], facts = [], links = [] }: Letter, address: string): string {
  const blocks = [
    ...paragraphs,
    items.map((item) => `- ${item}`).join('\n'),
    facts.map(([label, value]) => `${label}: ${value}`).join('\n'),
    ...links.map(({ label, path }) => `${label}:\n${address}${path}`),
    `-- \n${FOOTER}\n`,
  ];
  return blocks.filter(Boolean).join('\n\n');
}

export function asHtml({ subject, paragraphs, items = [], facts = [], links = [] }: Letter, address: string): string {
  const cell = 'padding:6px 24px 6px 0;border-top:1px solid #dfe1e2;text-align:left;vertical-align:top';
  const rows = facts.map(
    ([label, value]) =>
      `<tr><th scope="row" style="${cell};font-weight:normal;color:#565c65">${escape(label)}</th><td style="${cell}">${escape(value)}</td></tr>`,
  );
  return [
    `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${escape(subject)}</title></head>`,
    '<body style="max-width:640px;margin:0 auto;padding:24px;font:16px/1.5 Arial,sans-serif;color:#1b1b1b">',
    `<h1 style="font-size:20px;color:#162e51">${escape(subject)}</h1>`,
    ...paragraphs.map((paragraph) => `<p>${escape(paragraph)}</p>`),
    items.length ? `<ul>${items.map((item) => `<li>${escape(item)}</li>`).join('')}</ul>` : '',
    rows.length ? `<table style="border-collapse:collapse">${rows.join('')}</table>` : '',
    ...links.map(
      ({ label, path }) =>
        `<p><a href="${escape(address + path)}" style="color:#005ea2;font-weight:bold">${escape(label)}</a></p>`,
    ),
    `<p style="margin-top:32px;font-size:13px;color:#565c65">${FOOTER}</p></body></html>`,
  ].join('\n');
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
