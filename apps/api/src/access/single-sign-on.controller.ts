import { SingleSignOn, type SingleSignOnFailure } from '@cler/access';
import { PublicAddress } from '@cler/platform';
import { Controller, Get, Ip, Query, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { createZodDto } from 'nestjs-zod';
import { z } from 'zod';
import { AllowAnyone } from '../http/allow';
import { Cookies } from './cookies';
import { Guessable } from './marks';

/** One slash and visible characters: a browser reads "//", "/\" and "/<tab>/" as the start of another site. */
const OWN_PAGE = /^\/(?![/\\])[!-~]{0,2000}$/;
const OR_FAILURE = 'or to `/sign-in?sso=` with `unavailable`, `failed` or `no-account`.';

class SingleSignOnStart extends createZodDto(
  z.object({ next: z.string().optional().describe('The path of the page to open afterwards.') }),
) {}

@ApiTags('Sign-in')
@Controller('sign-in/sso')
export class SingleSignOnController {
  constructor(
    private readonly singleSignOn: SingleSignOn,
    private readonly cookies: Cookies,
    private readonly address: PublicAddress,
  ) {}

  @Get()
  @AllowAnyone()
  @Guessable()
  @ApiOperation({ summary: 'Begin single sign-on; a browser navigates here' })
  @ApiResponse({ status: 302, description: `To the identity provider, ${OR_FAILURE}` })
  async begin(@Query() { next = '/' }: SingleSignOnStart, @Res() response: Response): Promise<void> {
    if (!this.singleSignOn.isOffered) return turnBack(response, 'unavailable');
    const outcome = await this.singleSignOn.begin(await this.callback(), OWN_PAGE.test(next) ? next : '/');
    if ('failure' in outcome) return turnBack(response, outcome.failure);
    this.cookies.set(response, 'handshake', outcome.handshake);
    response.redirect(outcome.url);
  }

  @Get('callback')
  @AllowAnyone()
  @Guessable()
  @ApiOperation({ summary: 'Finish single sign-on; the identity provider sends the browser here' })
  @ApiResponse({ status: 302, description: `To the page that was asked for, ${OR_FAILURE}` })
  async finish(@Req() request: Request, @Ip() address: string, @Res() response: Response): Promise<void> {
    if (!this.singleSignOn.isOffered) return turnBack(response, 'unavailable');
    const answer = new URL(await this.callback());
    answer.search = new URL(request.originalUrl, answer).search;
    const outcome = await this.singleSignOn.finish(answer, this.cookies.read(request, 'handshake') ?? '', address);
    this.cookies.clear(response, 'handshake');
    if ('failure' in outcome) return turnBack(response, outcome.failure);
    this.cookies.set(response, 'session', outcome.secret);
    response.redirect(outcome.next);
  }

  private async callback(): Promise<string> {
    return `${await this.address.get()}/api/v1/sign-in/sso/callback`;
  }
}

function turnBack(response: Response, failure: SingleSignOnFailure): void {
  response.redirect(`/sign-in?sso=${failure}`);
}
