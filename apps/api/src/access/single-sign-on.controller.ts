import { SingleSignOnService, type Intent, type SingleSignOnFailure } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { PublicAddress } from '@cler/platform';
import { Body, Controller, Get, Ip, Post, Query, Redirect, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { AllowAnyone } from '../http/allow';
import { CookieService } from './cookie.service';
import { Guessable } from './session.decorators';
import { typed } from './credential.dto';

/** One slash and visible characters: a browser reads "//", "/\" and "/<tab>/" as the start of another site. */
const OWN_PAGE = /^\/(?![/\\])[!-~]{0,2000}$/;
const OR_FAILURE = 'or to `/sign-in?sso=` with `unavailable`, `failed` or `no-account`.';

class Destination extends createZodDto(z.object({ url: z.string() })) {}
class Invitation extends createZodDto(z.object({ secret: typed })) {}
class SingleSignOnStart extends createZodDto(
  z.object({ next: z.string().optional().describe('The path of the page to open afterwards.') }),
) {}

@ApiTags('Sign-in')
@Controller('sign-in/sso')
export class SingleSignOnController {
  constructor(
    private readonly singleSignOn: SingleSignOnService,
    private readonly cookies: CookieService,
    private readonly address: PublicAddress,
  ) {}

  @Get()
  @AllowAnyone()
  @Guessable()
  @Redirect()
  @ApiOperation({ summary: 'Begin single sign-on; a browser navigates here' })
  @ApiResponse({ status: 302, description: `To the identity provider, ${OR_FAILURE}` })
  begin(
    @Query() { next = '/' }: SingleSignOnStart,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Destination> {
    return this.toProvider({ next: OWN_PAGE.test(next) ? next : '/' }, response);
  }

  @Post()
  @AllowAnyone()
  @Guessable()
  @ApiOperation({ summary: 'Begin single sign-on to accept an invitation; the browser then navigates to `url`' })
  @ZodResponse({ status: 200, type: Destination })
  accept(@Body() { secret }: Invitation, @Res({ passthrough: true }) response: Response): Promise<Destination> {
    // Another site's form cannot send this type, so it cannot bind a visitor to an invitation of its choosing.
    if (!response.req.is('application/json')) throw new Refusal('invalid', 'Send the body as application/json.');
    return this.toProvider({ next: '/', invitation: secret }, response);
  }

  @Get('callback')
  @AllowAnyone()
  @Guessable()
  @Redirect()
  @ApiOperation({ summary: 'Finish single sign-on; the identity provider sends the browser here' })
  @ApiResponse({ status: 302, description: `To the page that was asked for, ${OR_FAILURE}` })
  async finish(@Ip() address: string, @Res({ passthrough: true }) response: Response): Promise<Destination> {
    if (!this.singleSignOn.isOffered) return turnBack('unavailable');
    const request = response.req;
    const answer = new URL(await this.callback());
    answer.search = new URL(request.originalUrl, answer).search;
    const outcome = await this.singleSignOn.finish(answer, this.cookies.read(request, 'handshake') ?? '', address);
    this.cookies.clear(response, 'handshake');
    if ('failure' in outcome) return turnBack(outcome.failure);
    this.cookies.set(response, 'session', outcome.secret);
    return { url: outcome.next };
  }

  private async toProvider(intent: Intent, response: Response): Promise<Destination> {
    if (!this.singleSignOn.isOffered) return turnBack('unavailable');
    const outcome = await this.singleSignOn.begin(await this.callback(), intent);
    if ('failure' in outcome) return turnBack(outcome.failure);
    this.cookies.set(response, 'handshake', outcome.handshake);
    return { url: outcome.url };
  }

  private async callback(): Promise<string> {
    return `${await this.address.get()}/api/v1/sign-in/sso/callback`;
  }
}

function turnBack(failure: SingleSignOnFailure): Destination {
  return { url: `/sign-in?sso=${failure}` };
}
