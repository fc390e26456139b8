import { Caller, ROLES } from '@cler/access';
import {
  contactDetails,
  ContactService,
  contactView,
  formatChange,
  FormatService,
  formatView,
  newSubmitter,
  planYearFilter,
  submitterChanges,
  submitterFilter,
  SubmitterService,
  submitterView,
} from '@cler/directory';
import { SIDES } from '@cler/fehb';
import { pageOf } from '@cler/platform';
import { Body, Controller, Delete, Get, HttpCode, Patch, Post, Put, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam, OrgParam } from '../http/validation';

class SubmitterFilter extends createZodDto(submitterFilter) {}
class PlanYearFilter extends createZodDto(planYearFilter) {}
class SubmitterPage extends createZodDto(pageOf(submitterView)) {}
class Submitter extends createZodDto(submitterView) {}
class NewSubmitter extends createZodDto(newSubmitter) {}
class SubmitterChanges extends createZodDto(submitterChanges) {}
class Format extends createZodDto(formatView) {}
class FormatChange extends createZodDto(formatChange) {}
class ContactDetails extends createZodDto(contactDetails) {}
class Contact extends createZodDto(contactView) {}

@ApiTags('Offices and carriers')
@Controller('submitters')
export class SubmittersController {
  constructor(
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly formats: FormatService,
  ) {}

  @Get()
  @Allow(...ROLES)
  @AllowPoiLimited()
  @ApiOperation({ summary: 'Payroll offices and carriers, with their contacts' })
  @ZodResponse({ status: 200, type: SubmitterPage })
  list(@Query() filter: SubmitterFilter): Promise<SubmitterPage> {
    return this.submitters.list(filter);
  }

  @Get(':id')
  @Allow(...ROLES)
  @AllowPoiLimited()
  @ApiOperation({ summary: 'One office or carrier' })
  @ZodResponse({ status: 200, type: Submitter })
  get(@OrgParam() id: string, @Query() { planYear }: PlanYearFilter): Promise<Submitter> {
    return this.submitters.get(id, planYear);
  }

  @Post()
  @Allow('admin')
  @ApiOperation({ summary: 'Add an office or carrier' })
  @ZodResponse({ status: 201, type: Submitter })
  add(@Who() caller: Caller, @Body() submitter: NewSubmitter): Promise<Submitter> {
    return this.submitters.add(caller, submitter);
  }

  @Patch(':id')
  @Allow('admin')
  @ApiOperation({ summary: 'Change an office or carrier, its threshold or its layout' })
  @ZodResponse({ status: 200, type: Submitter })
  change(@Who() caller: Caller, @OrgParam() id: string, @Body() changes: SubmitterChanges): Promise<Submitter> {
    return this.submitters.change(caller, id, changes);
  }

  @Get(':id/format')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'How the files of an office or carrier are read' })
  @ZodResponse({ status: 200, type: Format })
  format(@Who() caller: Caller, @OrgParam() id: string): Promise<Format> {
    return this.formats.view(caller, id);
  }

  @Put(':id/format')
  @Allow(...SIDES, 'admin')
  @ApiOperation({ summary: 'Save your own format, for the files that you send from now on' })
  @ZodResponse({ status: 200, type: Format })
  saveFormat(@Who() caller: Caller, @OrgParam() id: string, @Body() { layout }: FormatChange): Promise<Format> {
    return this.formats.save(caller, id, layout);
  }

  @Post(':id/contacts')
  @Allow(...SIDES, 'admin')
  @ApiOperation({ summary: 'Add a contact of your own' })
  @ZodResponse({ status: 201, type: Contact })
  addContact(@Who() caller: Caller, @OrgParam() id: string, @Body() details: ContactDetails): Promise<Contact> {
    return this.contacts.add(caller, id, details);
  }

  @Put(':id/contacts/:contact')
  @Allow(...SIDES, 'admin')
  @ApiOperation({ summary: 'Change a contact of your own' })
  @ZodResponse({ status: 200, type: Contact })
  changeContact(
    @Who() caller: Caller,
    @OrgParam() id: string,
    @IdParam('contact') contact: number,
    @Body() details: ContactDetails,
  ): Promise<Contact> {
    return this.contacts.change(caller, id, contact, details);
  }

  @Delete(':id/contacts/:contact')
  @Allow(...SIDES, 'admin')
  @HttpCode(204)
  @ApiOperation({ summary: 'Remove a contact of your own' })
  removeContact(@Who() caller: Caller, @OrgParam() id: string, @IdParam('contact') contact: number): Promise<void> {
    return this.contacts.remove(caller, id, contact);
  }
}
