import {
  Caller,
  requireValidRights,
  ROLES,
  tokenFilter,
  tokenRequest,
  TokenService,
  tokenView,
  type Session,
} from '@cler/access';
import { SubmitterService } from '@cler/directory';
import { pageOf } from '@cler/platform';
import { Body, Controller, Delete, Get, HttpCode, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, AllowReadOnly, Who } from '../http/allow';
import { IdParam } from '../http/validation';
import { AllowSignedInPerson, OwnSession } from './session.decorators';

class TokenFilter extends createZodDto(tokenFilter) {}
class TokenPage extends createZodDto(pageOf(tokenView)) {}
class TokenRequest extends createZodDto(tokenRequest) {}
class CreatedToken extends createZodDto(z.object({ id: z.number(), token: z.string() })) {}

@ApiTags('API tokens')
@AllowPoiLimited()
@Controller('tokens')
export class TokensController {
  constructor(
    private readonly tokens: TokenService,
    private readonly submitters: SubmitterService,
  ) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: "My tokens, or for an administrator anyone's, newest first" })
  @ZodResponse({ status: 200, type: TokenPage })
  list(@Who() caller: Caller, @Query() filter: TokenFilter): Promise<TokenPage> {
    return this.tokens.list(caller, filter);
  }

  @Post()
  @AllowSignedInPerson()
  @ApiOperation({ summary: 'Create a token that acts as me; it is shown only this once' })
  @ZodResponse({ status: 201, type: CreatedToken })
  async create(@OwnSession() session: Session, @Body() wanted: TokenRequest): Promise<CreatedToken> {
    const { role, org } = session.caller;
    await requireValidRights(this.submitters, { role, org, pois: wanted.pois }, session.caller);
    return this.tokens.createOwn(session, wanted);
  }

  @Delete(':id')
  @Allow(...ROLES)
  @AllowReadOnly()
  @HttpCode(204)
  @ApiOperation({ summary: "Revoke a token of mine, or as an administrator anyone's" })
  revoke(@Who() caller: Caller, @IdParam() id: number): Promise<void> {
    return this.tokens.revoke(caller, id);
  }
}
