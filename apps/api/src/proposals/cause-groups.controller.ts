import { Caller, ROLES, STAFF } from '@cler/access';
import {
  CAUSE_LIST,
  CauseGroupService,
  causeView,
  DiagnosisRequestService,
  freshnessView,
  groupAcceptance,
  GroupAcceptanceService,
  groupFilter,
  groupOutcomeView,
  groupsView,
  previewItemsQuery,
  previewItemView,
  previewRequest,
  PreviewService,
  previewView,
} from '@cler/proposals';
import type { Quarter } from '@cler/fehb';
import { pageOf } from '@cler/platform';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam, QuarterParam } from '../http/validation';

class CauseTitle extends createZodDto(causeView) {}
class DiagnosisFreshness extends createZodDto(freshnessView) {}
class CauseGroupFilter extends createZodDto(groupFilter) {}
class GroupsByCause extends createZodDto(groupsView) {}
class GroupPreviewRequest extends createZodDto(previewRequest) {}
class GroupPreview extends createZodDto(previewView) {}
class PreviewItemsQuery extends createZodDto(previewItemsQuery) {}
class PreviewItemPage extends createZodDto(pageOf(previewItemView)) {}
class GroupAcceptance extends createZodDto(groupAcceptance) {}
class GroupOutcome extends createZodDto(groupOutcomeView) {}

@ApiTags('Causes')
@AllowPoiLimited()
@Controller()
export class CauseGroupsController {
  constructor(
    private readonly requests: DiagnosisRequestService,
    private readonly groups: CauseGroupService,
    private readonly previews: PreviewService,
    private readonly acceptances: GroupAcceptanceService,
  ) {}

  @Get('causes')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Every cause, with its title' })
  @ZodResponse({ status: 200, type: [CauseTitle] })
  titles(): CauseTitle[] {
    return CAUSE_LIST;
  }

  @Get('quarters/:quarter/diagnosis')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "Whether the causes on a quarter's worklist are up to date" })
  @ZodResponse({ status: 200, type: DiagnosisFreshness })
  async freshness(@QuarterParam() quarter: Quarter): Promise<DiagnosisFreshness> {
    return { quarter, upToDate: await this.requests.isUpToDate(quarter) };
  }

  @Get('quarters/:quarter/cause-groups')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'The discrepancies that wait for an office, grouped by cause' })
  @ZodResponse({ status: 200, type: GroupsByCause })
  list(
    @Who() caller: Caller,
    @QuarterParam() quarter: Quarter,
    @Query() filter: CauseGroupFilter,
  ): Promise<GroupsByCause> {
    return this.groups.of(caller, quarter, filter);
  }

  @Post('quarters/:quarter/group-previews')
  @Allow('payroll')
  @ApiOperation({ summary: "Preview what accepting a cause's proposals would do. It changes no discrepancy" })
  @ZodResponse({ status: 201, type: GroupPreview })
  preview(
    @Who() caller: Caller,
    @QuarterParam() quarter: Quarter,
    @Body() body: GroupPreviewRequest,
  ): Promise<GroupPreview> {
    return this.previews.make(caller, quarter, body);
  }

  @Get('group-previews/:id')
  @Allow('payroll')
  @ApiOperation({ summary: 'A preview in figures' })
  @ZodResponse({ status: 200, type: GroupPreview })
  view(@Who() caller: Caller, @IdParam() id: number): Promise<GroupPreview> {
    return this.previews.view(caller, id);
  }

  @Get('group-previews/:id/items')
  @Allow('payroll')
  @ApiOperation({ summary: 'A page of a preview: what each discrepancy will be answered, or why it is left out' })
  @ZodResponse({ status: 200, type: PreviewItemPage })
  items(@Who() caller: Caller, @IdParam() id: number, @Query() query: PreviewItemsQuery): Promise<PreviewItemPage> {
    return this.previews.items(caller, id, query);
  }

  @Post('group-previews/:id/acceptance')
  @Allow('payroll')
  @ApiOperation({ summary: 'Accept what was previewed, and release its forms. What has changed since is refused' })
  @ZodResponse({ status: 200, type: GroupOutcome })
  accept(@Who() caller: Caller, @IdParam() id: number, @Body() { except }: GroupAcceptance): Promise<GroupOutcome> {
    return this.acceptances.accept(caller, id, except);
  }
}
