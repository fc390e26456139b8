import { AccountService, accountView, Caller, ROLES, SessionService, type Session } from '@cler/access';
import { Controller, Delete, Get, HttpCode, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { CookieService } from './cookie.service';
import { AllowBeforeSecondFactor, AllowSignedInPerson, OwnSession } from './session.decorators';

class WhoAmI extends createZodDto(
  z.object({
    name: z.string().describe('As history and the audit log name the caller.'),
    role: z.enum(ROLES),
    org: z.string().nullable(),
    pois: z.array(z.string()).nullable().describe('The personnel offices to which the caller is limited, if any.'),
    readOnly: z.boolean(),
    sight: z.array(z.string()).describe('The own org and those granted. Empty for staff, who see all.'),
    account: accountView.nullable().describe('Null for a token that belongs to no person.'),
    csrfToken: z.string().nullable().describe('Send it as X-CSRF-Token with every change. Null for a token.'),
    needsSecondFactor: z.boolean().describe('The session can do nothing but set up an authenticator app, or end.'),
    idleMinutes: z.number(),
    secondsLeft: z.number().nullable().describe('Until the session ends, if nothing more is done. Null for a token.'),
  }),
) {}

@ApiTags('Sign-in')
@AllowPoiLimited()
@Controller('session')
export class SessionController {
  constructor(
    private readonly sessions: SessionService,
    private readonly accounts: AccountService,
    private readonly cookies: CookieService,
  ) {}

  @Get()
  @AllowBeforeSecondFactor()
  @Allow(...ROLES)
  @ApiOperation({
    summary: 'Who I am',
    description: 'Any request puts off the idle limit, unless it has the header `X-CLER-Background: 1`.',
  })
  @ZodResponse({ status: 200, type: WhoAmI })
  async show(@Who() caller: Caller, @OwnSession() session: Session | undefined): Promise<WhoAmI> {
    const { name, role, org, pois, readOnly, sight, accountId } = caller;
    return {
      name,
      role,
      org,
      pois: pois && [...pois],
      readOnly,
      sight: org && pois ? [org] : [...sight],
      account: accountId === null ? null : await this.accounts.view(accountId),
      csrfToken: session?.csrfToken ?? null,
      needsSecondFactor: session?.needsSecondFactor ?? false,
      idleMinutes: this.sessions.idleMinutes,
      secondsLeft: session?.secondsLeft ?? null,
    };
  }

  @Delete()
  @AllowBeforeSecondFactor()
  @AllowSignedInPerson()
  @HttpCode(204)
  @ApiOperation({ summary: 'Sign out' })
  async signOut(@OwnSession() session: Session, @Res({ passthrough: true }) response: Response): Promise<void> {
    await this.sessions.end(session);
    this.cookies.clear(response, 'session');
  }
}
