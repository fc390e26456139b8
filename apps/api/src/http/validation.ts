import { parseQuarter, Refusal, type Quarter } from '@cler/fehb';
import { Param, type PipeTransform } from '@nestjs/common';
import { createZodDto, createZodValidationPipe } from 'nestjs-zod';
import { z, type ZodError } from 'zod';

const MAX_ID = 2 ** 31 - 1;

export const ValidationPipe = createZodValidationPipe({
  createValidationException: (error) => {
    const problems = (error as ZodError).issues
      .slice(0, 100)
      .map(({ path, message }) => ({ where: path.join('.'), message }));
    return new Refusal('invalid', 'Correct these fields and try again.', problems);
  },
});

const toId: PipeTransform<unknown, number> = {
  transform: (value) => {
    const id = Number(value);
    if (!Number.isInteger(id) || id < 1 || id > MAX_ID) throw new Refusal('not-found', 'Nothing has that id.');
    return id;
  },
};
const toQuarter: PipeTransform<string, Quarter> = { transform: parseQuarter };
const toUpperCase: PipeTransform<string, string> = { transform: (text) => text.toUpperCase() };

export const IdParam = (name = 'id'): ParameterDecorator => Param(name, toId);
export const QuarterParam = (): ParameterDecorator => Param('quarter', toQuarter);
/** An office's or a carrier's id. */
export const OrgParam = (name = 'id'): ParameterDecorator => Param(name, toUpperCase);

export class Reveal extends createZodDto(
  z.object({ reveal: z.stringbool().default(false).describe('`true` shows whole SSNs, and is audited.') }),
) {}
