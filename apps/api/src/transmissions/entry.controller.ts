import { Caller, STAFF } from '@cler/access';
import { quarterName } from '@cler/directory';
import { pageOf, paging } from '@cler/platform';
import {
  batchView,
  EntryBatchService,
  EntryRecordService,
  entryView,
  faultView,
  newBatch,
  typedRecord,
} from '@cler/transmissions';
import { Body, Controller, Delete, Get, HttpCode, Post, Put, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, Who } from '../http/allow';
import { IdParam } from '../http/validation';

class BatchFilter extends createZodDto(z.object({ quarter: quarterName.optional() })) {}
class NewBatch extends createZodDto(newBatch) {}
class Batch extends createZodDto(batchView) {}
class Paging extends createZodDto(paging) {}
class EntryPage extends createZodDto(pageOf(entryView)) {}
class Entry extends createZodDto(entryView) {}
class TypedRecord extends createZodDto(typedRecord) {}
class EntryCheck extends createZodDto(z.object({ fields: typedRecord, replaces: z.int32().positive().optional() })) {}
class Faults extends createZodDto(z.object({ faults: z.array(faultView) })) {}

@ApiTags('Online entry')
@Controller('entry-batches')
export class EntryController {
  constructor(
    private readonly batches: EntryBatchService,
    private readonly records: EntryRecordService,
  ) {}

  @Get()
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "A quarter's batches" })
  @ZodResponse({ status: 200, type: [Batch] })
  list(@Who() caller: Caller, @Query() { quarter }: BatchFilter): Promise<Batch[]> {
    return this.batches.list(caller, quarter);
  }

  @Post()
  @Allow('payroll')
  @ApiOperation({ summary: "Begin a batch, empty or as a copy of last quarter's" })
  @ZodResponse({ status: 201, type: Batch })
  begin(@Who() caller: Caller, @Body() batch: NewBatch): Promise<Batch> {
    return this.batches.begin(caller, batch);
  }

  @Get(':id')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'One batch' })
  @ZodResponse({ status: 200, type: Batch })
  get(@Who() caller: Caller, @IdParam() id: number): Promise<Batch> {
    return this.batches.get(caller, id);
  }

  @Delete(':id')
  @Allow('payroll')
  @HttpCode(204)
  @ApiOperation({ summary: 'Delete a draft batch' })
  discard(@Who() caller: Caller, @IdParam() id: number): Promise<void> {
    return this.batches.discard(caller, id);
  }

  @Post(':id/release')
  @Allow('payroll')
  @ApiOperation({ summary: 'Send a batch as an additional transmission' })
  @ZodResponse({ status: 200, type: Batch })
  release(@Who() caller: Caller, @IdParam() id: number): Promise<Batch> {
    return this.batches.release(caller, id);
  }

  @Get(':id/records')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "A batch's records, with their errors and warnings" })
  @ZodResponse({ status: 200, type: EntryPage })
  listRecords(@Who() caller: Caller, @IdParam() id: number, @Query() wanted: Paging): Promise<EntryPage> {
    return this.records.list(caller, id, wanted);
  }

  @Post(':id/checks')
  @Allow('payroll')
  @ApiOperation({ summary: "The file's edits on a record that is being typed" })
  @ZodResponse({ status: 200, type: Faults })
  async check(@Who() caller: Caller, @IdParam() id: number, @Body() { fields, replaces }: EntryCheck): Promise<Faults> {
    return { faults: await this.records.check(caller, id, fields, replaces) };
  }

  @Post(':id/records')
  @Allow('payroll')
  @ApiOperation({ summary: 'Add a record' })
  @ZodResponse({ status: 201, type: Entry })
  add(@Who() caller: Caller, @IdParam() id: number, @Body() record: TypedRecord): Promise<Entry> {
    return this.records.save(caller, id, record);
  }

  @Put(':id/records/:record')
  @Allow('payroll')
  @ApiOperation({ summary: 'Change a record' })
  @ZodResponse({ status: 200, type: Entry })
  change(
    @Who() caller: Caller,
    @IdParam() id: number,
    @IdParam('record') recordId: number,
    @Body() record: TypedRecord,
  ): Promise<Entry> {
    return this.records.save(caller, id, record, recordId);
  }

  @Delete(':id/records/:record')
  @Allow('payroll')
  @HttpCode(204)
  @ApiOperation({ summary: 'Remove a record' })
  remove(@Who() caller: Caller, @IdParam() id: number, @IdParam('record') recordId: number): Promise<void> {
    return this.records.remove(caller, id, recordId);
  }
}
