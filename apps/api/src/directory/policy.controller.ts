import { Caller, ROLES } from '@cler/access';
import { PolicyService, policyView } from '@cler/directory';
import { Body, Controller, Get, Patch } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';

class ProgramPolicy extends createZodDto(policyView) {}
class PolicyChanges extends createZodDto(policyView.partial()) {}

@ApiTags('Administration')
@AllowPoiLimited()
@Controller('policy')
export class PolicyController {
  constructor(private readonly policy: PolicyService) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: "Each side's default threshold, and the fail count that escalates" })
  @ZodResponse({ status: 200, type: ProgramPolicy })
  get(): Promise<ProgramPolicy> {
    return this.policy.get();
  }

  @Patch()
  @Allow('admin')
  @ApiOperation({ summary: 'Change the default thresholds or the fail count that escalates' })
  @ZodResponse({ status: 200, type: ProgramPolicy })
  change(@Who() caller: Caller, @Body() changes: PolicyChanges): Promise<ProgramPolicy> {
    return this.policy.change(caller, changes);
  }
}
