import { authenticatorSetUp, OwnAccountService, type Session } from '@cler/access';
import { Body, Controller, HttpCode, Ip, Post, Put } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { AllowPoiLimited } from '../http/allow';
import { AllowBeforeSecondFactor, AllowSignedInPerson, Guessable, OwnSession } from './session.decorators';
import { typed } from './credential.dto';

class PasswordChange extends createZodDto(z.object({ currentPassword: typed, password: typed })) {}
class AuthenticatorRequest extends createZodDto(z.object({ currentPassword: typed })) {}
class AuthenticatorSetUp extends createZodDto(authenticatorSetUp) {}
class AuthenticatorCode extends createZodDto(z.object({ code: typed })) {}
class AuthenticatorRemoval extends createZodDto(z.object({ currentPassword: typed, code: typed })) {}

@ApiTags('My account')
@AllowPoiLimited()
@Controller('account')
export class OwnAccountController {
  constructor(private readonly account: OwnAccountService) {}

  @Put('password')
  @AllowSignedInPerson()
  @Guessable()
  @HttpCode(204)
  @ApiOperation({ summary: 'Change my password, and sign my other browsers out' })
  changePassword(@OwnSession() session: Session, @Body() body: PasswordChange, @Ip() address: string): Promise<void> {
    return this.account.changePassword(session, { password: body.currentPassword, address }, body.password);
  }

  @Post('authenticator')
  @AllowBeforeSecondFactor()
  @AllowSignedInPerson()
  @Guessable()
  @ApiOperation({ summary: 'Begin to set up an authenticator app' })
  @ZodResponse({ status: 200, type: AuthenticatorSetUp })
  beginAuthenticator(
    @OwnSession() session: Session,
    @Body() body: AuthenticatorRequest,
    @Ip() address: string,
  ): Promise<AuthenticatorSetUp> {
    return this.account.beginAuthenticator(session, { password: body.currentPassword, address });
  }

  @Post('authenticator/confirmation')
  @AllowBeforeSecondFactor()
  @AllowSignedInPerson()
  @Guessable()
  @HttpCode(204)
  @ApiOperation({ summary: 'Finish the set-up with a first code from the app' })
  confirmAuthenticator(@OwnSession() session: Session, @Body() { code }: AuthenticatorCode): Promise<void> {
    return this.account.confirmAuthenticator(session, code);
  }

  @Post('authenticator/removal')
  @AllowSignedInPerson()
  @Guessable()
  @HttpCode(204)
  @ApiOperation({ summary: 'Remove my authenticator app' })
  removeAuthenticator(
    @OwnSession() session: Session,
    @Body() body: AuthenticatorRemoval,
    @Ip() address: string,
  ): Promise<void> {
    return this.account.removeAuthenticator(session, { password: body.currentPassword, code: body.code, address });
  }
}
