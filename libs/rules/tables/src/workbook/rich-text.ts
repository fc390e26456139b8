import { tidyCell } from '../sheet';
import { UnexpectedXml } from './xml';

/** Excel allows 32,767 characters, and writes some of them as seven. */
const LONGEST_CELL = 1 << 18;

/** Excel writes a character that XML cannot hold as `_x000D_`. */
function withCharacters(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers a cell's value, or the runs of a string, without the guide to pronunciation that may go with it. */
export class RichText {
  private gathered = '';
  private isInText = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isInText = (name === 'v' || name === 't') && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isInText && (this.gathered += text).length > LONGEST_CELL) throw new UnexpectedXml();
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isInText = false;
  }

  take(): string {
    const text = this.gathered;
    this.gathered = '';
    return text && tidyCell(withCharacters(text));
  }
}
