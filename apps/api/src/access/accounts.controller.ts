import {
  accountEdit,
  accountFilter,
  AccountService,
  accountView,
  AuthenticatorService,
  Caller,
  newAccount,
  requireValidRights,
} from '@cler/access';
import { SubmitterService } from '@cler/directory';
import { pageOf } from '@cler/platform';
import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, Who } from '../http/allow';
import { IdParam } from '../http/validation';

class Account extends createZodDto(accountView) {}
class AccountPage extends createZodDto(pageOf(accountView)) {}
class AccountFilter extends createZodDto(accountFilter) {}
class NewAccount extends createZodDto(newAccount) {}
class AccountEdit extends createZodDto(accountEdit) {}

@ApiTags('Accounts')
@Controller('accounts')
export class AccountsController {
  constructor(
    private readonly accounts: AccountService,
    private readonly authenticator: AuthenticatorService,
    private readonly submitters: SubmitterService,
  ) {}

  @Get()
  @Allow('admin')
  @ApiOperation({ summary: 'Accounts, by name' })
  @ZodResponse({ status: 200, type: AccountPage })
  list(@Query() filter: AccountFilter): Promise<AccountPage> {
    return this.accounts.list(filter);
  }

  @Post()
  @Allow('admin')
  @ApiOperation({ summary: 'Invite a person by mail' })
  @ZodResponse({ status: 201, type: Account })
  async invite(@Who() caller: Caller, @Body() wanted: NewAccount): Promise<Account> {
    await requireValidRights(this.submitters, { ...wanted, pois: wanted.pois ?? null });
    return this.accounts.invite(caller, wanted);
  }

  @Get(':id')
  @Allow('admin')
  @ApiOperation({ summary: 'One account' })
  @ZodResponse({ status: 200, type: Account })
  show(@IdParam() id: number): Promise<Account> {
    return this.accounts.view(id);
  }

  @Put(':id')
  @Allow('admin')
  @ApiOperation({ summary: 'Edit an account; deactivating it ends its sessions and tokens at once' })
  @ZodResponse({ status: 200, type: Account })
  async edit(@Who() caller: Caller, @IdParam() id: number, @Body() edit: AccountEdit): Promise<Account> {
    const before = await this.accounts.view(id);
    const { pois = before.pois } = edit;
    await requireValidRights(this.submitters, { ...edit, pois }, before);
    return this.accounts.edit(caller, id, { ...edit, pois });
  }

  @Delete(':id/lock')
  @Allow('admin')
  @ApiOperation({ summary: 'Unlock an account' })
  @ZodResponse({ status: 200, type: Account })
  unlock(@Who() caller: Caller, @IdParam() id: number): Promise<Account> {
    return this.accounts.unlock(caller, id);
  }

  @Post(':id/link')
  @Allow('admin')
  @ApiOperation({ summary: 'Mail the invitation again, or a reset link to someone who has a password' })
  @ZodResponse({ status: 200, type: Account })
  sendLink(@Who() caller: Caller, @IdParam() id: number): Promise<Account> {
    return this.accounts.sendLink(caller, id);
  }

  @Delete(':id/authenticator')
  @Allow('admin')
  @ApiOperation({ summary: 'Remove a lost authenticator app' })
  @ZodResponse({ status: 200, type: Account })
  async removeAuthenticator(@Who() caller: Caller, @IdParam() id: number): Promise<Account> {
    await this.authenticator.remove(caller, id);
    return this.accounts.view(id);
  }

  @Delete(':id/single-sign-on')
  @Allow('admin')
  @ApiOperation({ summary: 'Unbind an account from its identity at the provider' })
  @ZodResponse({ status: 200, type: Account })
  unbind(@Who() caller: Caller, @IdParam() id: number): Promise<Account> {
    return this.accounts.unbindSingleSignOn(caller, id);
  }
}
