import { Caller, GrantService, grantView, newGrant, requireKnownOrg, ROLES, STAFF } from '@cler/access';
import { SubmitterService } from '@cler/directory';
import { Body, Controller, Delete, Get, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, Who } from '../http/allow';
import { OrgParam } from '../http/validation';

class Grant extends createZodDto(grantView) {}
class NewGrant extends createZodDto(newGrant) {}

@ApiTags('Grants')
@Controller('grants')
export class GrantsController {
  constructor(
    private readonly grants: GrantService,
    private readonly submitters: SubmitterService,
  ) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Grants of sight: all for staff, and for a party those that concern it' })
  @ZodResponse({ status: 200, type: [Grant] })
  list(@Who() caller: Caller): Promise<Grant[]> {
    return this.grants.list(caller);
  }

  @Post()
  @Allow(...STAFF)
  @HttpCode(204)
  @ApiOperation({ summary: "Let an office or carrier see another's data" })
  async give(@Who() caller: Caller, @Body() wanted: NewGrant): Promise<void> {
    await requireKnownOrg(this.submitters, 'grantee', wanted.grantee);
    await requireKnownOrg(this.submitters, 'subject', wanted.subject);
    await this.grants.grant(caller, wanted);
  }

  @Delete(':grantee/:subject')
  @Allow(...STAFF)
  @HttpCode(204)
  @ApiOperation({ summary: 'Withdraw a grant, at once' })
  withdraw(
    @Who() caller: Caller,
    @OrgParam('grantee') grantee: string,
    @OrgParam('subject') subject: string,
  ): Promise<void> {
    return this.grants.withdraw(caller, grantee, subject);
  }
}
