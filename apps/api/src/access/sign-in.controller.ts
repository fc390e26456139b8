import { PASSWORD_LENGTH, PasswordLinkService, PasswordSignInService, SingleSignOnService } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Body, Controller, Get, HttpCode, Ip, Post, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { AllowAnyone } from '../http/allow';
import { CookieService } from './cookie.service';
import { Guessable } from './session.decorators';
import { typed } from './credential.dto';

class SignInWays extends createZodDto(
  z.object({
    password: z.boolean(),
    singleSignOn: z.boolean(),
    passwordLength: z.object({ min: z.number(), max: z.number() }),
  }),
) {}
class SignInAttempt extends createZodDto(z.object({ email: typed, password: typed, code: typed.optional() })) {}
class SignInOutcome extends createZodDto(z.object({ outcome: z.enum(['signed-in', 'code-needed']) })) {}
class ResetRequest extends createZodDto(z.object({ email: typed })) {}
class LinkSecret extends createZodDto(z.object({ secret: typed })) {}
class LinkOwner extends createZodDto(z.object({ email: z.string(), name: z.string() })) {}
class PasswordByLink extends createZodDto(z.object({ secret: typed, password: typed })) {}

@ApiTags('Sign-in')
@Controller('sign-in')
export class SignInController {
  constructor(
    private readonly passwords: PasswordSignInService,
    private readonly singleSignOn: SingleSignOnService,
    private readonly links: PasswordLinkService,
    private readonly cookies: CookieService,
  ) {}

  @Get()
  @AllowAnyone()
  @ApiOperation({ summary: 'The ways to sign in' })
  @ZodResponse({ status: 200, type: SignInWays })
  ways(): SignInWays {
    return { password: true, singleSignOn: this.singleSignOn.isOffered, passwordLength: PASSWORD_LENGTH };
  }

  @Post()
  @AllowAnyone()
  @Guessable()
  @ApiOperation({ summary: 'Sign in with a password; after `code-needed`, send it again with the code' })
  @ZodResponse({ status: 200, type: SignInOutcome })
  async signIn(
    @Body() { email, ...proof }: SignInAttempt,
    @Ip() address: string,
    @Res({ passthrough: true }) response: Response,
  ): Promise<SignInOutcome> {
    // Another site's form cannot send this type, so it cannot sign a visitor in to an account of its choosing.
    if (!response.req.is('application/json')) throw new Refusal('invalid', 'Send the body as application/json.');
    const secret = await this.passwords.attempt(email, { ...proof, address });
    if (!secret) return { outcome: 'code-needed' };
    this.cookies.set(response, 'session', secret);
    return { outcome: 'signed-in' };
  }

  @Post('resets')
  @AllowAnyone()
  @Guessable()
  @HttpCode(204)
  @ApiOperation({ summary: 'Ask for a mail with a link to reset a password; the answer is the same for any address' })
  requestReset(@Body() { email }: ResetRequest, @Ip() address: string): Promise<void> {
    return this.links.requestReset(email, address);
  }

  @Post('link')
  @AllowAnyone()
  @Guessable()
  @ApiOperation({ summary: 'Whose invitation or reset link this is, if it still works' })
  @ZodResponse({ status: 200, type: LinkOwner })
  async ownerOfLink(@Body() { secret }: LinkSecret): Promise<LinkOwner> {
    const { email, name } = await this.links.ownerOf(secret);
    return { email, name };
  }

  @Post('password')
  @AllowAnyone()
  @Guessable()
  @HttpCode(204)
  @ApiOperation({ summary: 'Set a password with an invitation or reset link; sign in afterwards' })
  setPassword(@Body() { secret, password }: PasswordByLink, @Ip() address: string): Promise<void> {
    return this.links.setPassword(secret, password, address);
  }
}
