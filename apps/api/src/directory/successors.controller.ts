import { buffer } from 'node:stream/consumers';
import { Caller, ROLES } from '@cler/access';
import { successorKey, SuccessorService, successorsLoaded, successorView } from '@cler/directory';
import { readSuccessors } from '@cler/reference';
import { TABLE_LIMITS } from '@cler/tables';
import { Body, Controller, Delete, Get, HttpCode, Param, Post, Put, Query, Req } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { FileName, TakesFile, uploadOf } from '../http/upload';

class Successor extends createZodDto(successorView) {}
class SuccessorKey extends createZodDto(successorKey) {}
class SuccessorsLoaded extends createZodDto(successorsLoaded) {}

@ApiTags('Plans and rates')
@AllowPoiLimited()
@Controller('successors')
export class SuccessorsController {
  constructor(private readonly successors: SuccessorService) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: 'The enrollment codes that took the place of those that ended' })
  @ZodResponse({ status: 200, type: [Successor] })
  list(): Promise<Successor[]> {
    return this.successors.list();
  }

  @Put()
  @Allow('admin')
  @TakesFile()
  @ApiOperation({ summary: 'Replace the successors of each plan year that a table names' })
  @ZodResponse({ status: 200, type: SuccessorsLoaded })
  async replace(@Who() caller: Caller, @Query() query: FileName, @Req() request: Request): Promise<SuccessorsLoaded> {
    const { name, bytes } = await uploadOf(request, query.name, TABLE_LIMITS.bytes);
    return this.successors.replaceYears(caller, await readSuccessors(await buffer(bytes), name));
  }

  @Post()
  @Allow('admin')
  @HttpCode(204)
  @ApiOperation({ summary: 'Add a successor' })
  add(@Who() caller: Caller, @Body() successor: SuccessorKey): Promise<void> {
    return this.successors.add(caller, successor);
  }

  @Delete(':year/:oldCode/:newCode')
  @Allow('admin')
  @HttpCode(204)
  @ApiOperation({ summary: 'Remove a successor' })
  remove(@Who() caller: Caller, @Param() successor: SuccessorKey): Promise<void> {
    return this.successors.remove(caller, successor);
  }
}
