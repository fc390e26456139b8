import { Caller, ROLES } from '@cler/access';
import { day } from '@cler/directory';
import {
  AnswerService,
  confirmation,
  DisenrollmentService,
  movedView,
  note,
  only,
  seenVersion,
  singleResolution,
  soleOutcome,
  SuggestionService,
} from '@cler/responses';
import { Body, Controller, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam } from '../http/validation';

class Moved extends createZodDto(movedView) {}
class Resolution extends createZodDto(singleResolution.extend(seenVersion.shape)) {}
class Confirmation extends createZodDto(confirmation.extend(seenVersion.shape)) {}
class Note extends createZodDto(seenVersion.extend({ note: note.min(1, 'Write a note.') })) {}
class ClockStart extends createZodDto(seenVersion.extend({ day: day.optional().describe('Today, unless given.') })) {}
class Verdict extends createZodDto(
  seenVersion.extend({
    verdict: z.enum(['confirmed', 'dismissed', 'undecided']).describe('"undecided" undoes an earlier verdict.'),
  }),
) {}

/** Any role may ask, so that a stranger gets 404 and only someone who sees the discrepancy learns who answers it. */
@ApiTags('Responses')
@AllowPoiLimited()
@Controller('discrepancies/:id')
export class AnswersController {
  constructor(
    private readonly answers: AnswerService,
    private readonly disenrollments: DisenrollmentService,
    private readonly suggestions: SuggestionService,
  ) {}

  @Post('resolution')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'As its office, give a reason and an action' })
  @ZodResponse({ status: 200, type: Moved })
  async resolve(@Who() caller: Caller, @IdParam() id: number, @Body() body: Resolution): Promise<Moved> {
    return soleOutcome(await this.answers.resolve(caller, only(id, body.version), body));
  }

  @Post('confirmation')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'As a carrier, confirm or dispute the action asked of you' })
  @ZodResponse({ status: 200, type: Moved })
  async confirm(@Who() caller: Caller, @IdParam() id: number, @Body() body: Confirmation): Promise<Moved> {
    return soleOutcome(await this.answers.confirm(caller, only(id, body.version), body));
  }

  @Post('reopening')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'As its office, withdraw your answer and say why' })
  @ZodResponse({ status: 200, type: Moved })
  async reopen(@Who() caller: Caller, @IdParam() id: number, @Body() body: Note): Promise<Moved> {
    return soleOutcome(await this.answers.reopen(caller, only(id, body.version), body.note));
  }

  @Post('notes')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Add a note for the other side' })
  @ZodResponse({ status: 200, type: Moved })
  async addNote(@Who() caller: Caller, @IdParam() id: number, @Body() body: Note): Promise<Moved> {
    return soleOutcome(await this.answers.addNote(caller, only(id, body.version), body.note));
  }

  @Post('suggestion')
  @Allow(...ROLES)
  @ApiOperation({
    summary:
      'As its office, confirm or dismiss the suggested counterpart, or undo that. The answer names the discrepancy that goes on',
  })
  @ZodResponse({ status: 200, type: Moved })
  decide(@Who() caller: Caller, @IdParam() id: number, @Body() body: Verdict): Promise<Moved> {
    return this.suggestions.decide(caller, id, body.verdict, body.version);
  }

  @Post('documents-request')
  @Allow(...ROLES)
  @ApiOperation({ summary: "As the carrier of a 160, ask for the office's documents, which are due in 31 days" })
  @ZodResponse({ status: 200, type: Moved })
  askForDocuments(@Who() caller: Caller, @IdParam() id: number, @Body() body: ClockStart): Promise<Moved> {
    return this.disenrollments.start(caller, id, 'ask-documents', body);
  }

  @Post('disenrollment-notice')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'As the carrier of a 160, record your notice to the enrollee' })
  @ZodResponse({ status: 200, type: Moved })
  giveNotice(@Who() caller: Caller, @IdParam() id: number, @Body() body: ClockStart): Promise<Moved> {
    return this.disenrollments.start(caller, id, 'give-notice', body);
  }
}
