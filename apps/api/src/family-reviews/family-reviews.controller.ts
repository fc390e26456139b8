import { Caller, ROLES } from '@cler/access';
import {
  HouseholdService,
  householdView,
  movedReview,
  reviewCounts,
  reviewDecision,
  ReviewDecisionService,
  reviewFilter,
  ReviewLetterService,
  ReviewService,
  reviewSummary,
  reviewView,
} from '@cler/family-reviews';
import { pageOf } from '@cler/platform';
import { Body, Controller, Get, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { IdParam, QuarterParam, Reveal } from '../http/validation';

class FamilyReviewFilter extends createZodDto(reviewFilter) {}
class FamilyReviewPage extends createZodDto(pageOf(reviewSummary)) {}
class FamilyReviewCounts extends createZodDto(reviewCounts) {}
class FamilyReview extends createZodDto(reviewView) {}
class FamilyReviewDecision extends createZodDto(reviewDecision) {}
class MovedFamilyReview extends createZodDto(movedReview) {}
class HouseholdList extends createZodDto(z.object({ items: z.array(householdView) })) {}

@ApiTags('Family members')
@AllowPoiLimited()
@Controller()
export class FamilyReviewsController {
  constructor(
    private readonly reviews: ReviewService,
    private readonly decisions: ReviewDecisionService,
    private readonly letters: ReviewLetterService,
    private readonly households: HouseholdService,
  ) {}

  @Get('family-reviews')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'A page of the reviews of family members, nearest deadline first' })
  @ZodResponse({ status: 200, type: FamilyReviewPage })
  list(@Who() caller: Caller, @Query() filter: FamilyReviewFilter): Promise<FamilyReviewPage> {
    return this.reviews.list(caller, filter);
  }

  @Get('quarters/:quarter/family')
  @Allow(...ROLES)
  @ApiOperation({ summary: "Today's reviews by state, and the carriers whose members are not checked in the quarter" })
  @ZodResponse({ status: 200, type: FamilyReviewCounts })
  counts(@Who() caller: Caller, @QuarterParam() quarter: string): Promise<FamilyReviewCounts> {
    return this.reviews.counts(caller, quarter);
  }

  @Get('family-reviews/:id')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'One review: its member, household, history, deadlines and the moves allowed now' })
  @ZodResponse({ status: 200, type: FamilyReview })
  view(@Who() caller: Caller, @IdParam() id: number, @Query() { reveal }: Reveal): Promise<FamilyReview> {
    return this.reviews.view(caller, id, reveal);
  }

  @Post('family-reviews/:id/moves')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Request proof, verify, decide on a removal, reconsider, extend a deadline or add a note' })
  @ZodResponse({ status: 200, type: MovedFamilyReview })
  move(
    @Who() caller: Caller,
    @IdParam() id: number,
    @Body() decision: FamilyReviewDecision,
  ): Promise<MovedFamilyReview> {
    return this.decisions.make(caller, id, decision);
  }

  @Get('family-reviews/:id/letter.pdf')
  @Allow(...ROLES)
  @GivesFile('application/pdf')
  @ApiOperation({ summary: "A draft of the letter to the enrollee on the review's latest step" })
  async letter(@Who() caller: Caller, @IdParam() id: number, @Res() response: Response): Promise<void> {
    await send(response, await this.letters.draft(caller, id));
  }

  @Get('enrollees/:transmission/:line/households')
  @Allow(...ROLES)
  @ApiOperation({ summary: "The family members of one record's enrollee in its quarter, for each carrier" })
  @ZodResponse({ status: 200, type: HouseholdList })
  async householdsOf(
    @Who() caller: Caller,
    @IdParam('transmission') transmission: number,
    @IdParam('line') line: number,
    @Query() { reveal }: Reveal,
  ): Promise<HouseholdList> {
    return { items: await this.households.ofRecord(caller, transmission, line, reveal) };
  }
}
