import fc from 'fast-check';
import { packLine, unpackLine } from './packed-lines';

const viewOf = ({ buffer, byteOffset, length }: Buffer) => new DataView(buffer, byteOffset, length);
const piece = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.nat(80).map((spaces) => ' '.repeat(spaces)),
);

it('gives back any line as it was, from no more room', () => {
  const property = fc.property(fc.array(piece), (pieces) => {
    const line = Buffer.from(pieces.join(''));
    const [packed, unpacked] = [Buffer.alloc(line.length), Buffer.alloc(line.length)];
    const end = packLine(viewOf(line), 0, line.length, viewOf(packed), 0);
    expect(unpackLine(viewOf(packed), 0, end, viewOf(unpacked))).toBe(line.length);
    expect(unpacked).toEqual(line);
  });
  fc.assert(property, { seed: 2001 });
});
