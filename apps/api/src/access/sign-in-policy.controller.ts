import { Caller, signInPolicy, SignInPolicyService, type Session } from '@cler/access';
import { Body, Controller, Get, Put } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, Who } from '../http/allow';
import { OwnSession } from './session.decorators';

class SignInPolicy extends createZodDto(signInPolicy) {}

@ApiTags('Accounts')
@Controller('sign-in-policy')
export class SignInPolicyController {
  constructor(private readonly policy: SignInPolicyService) {}

  @Get()
  @Allow('admin')
  @ApiOperation({ summary: 'Whether a second factor is required' })
  @ZodResponse({ status: 200, type: SignInPolicy })
  show(): Promise<SignInPolicy> {
    return this.policy.get();
  }

  @Put()
  @Allow('admin')
  @ApiOperation({ summary: 'Require a second factor of everyone, or stop doing so' })
  @ZodResponse({ status: 200, type: SignInPolicy })
  change(
    @Who() caller: Caller,
    @OwnSession() session: Session | undefined,
    @Body() policy: SignInPolicy,
  ): Promise<SignInPolicy> {
    return this.policy.set(caller, session, policy);
  }
}
