import { MailSenderService } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class MailProcessor extends Processor {
  readonly queue = 'mail';
  readonly concurrency = 4;

  constructor(private readonly sender: MailSenderService) {
    super();
  }

  process(id: string): Promise<void> {
    return this.sender.send(id);
  }

  override waiting(): Promise<string[]> {
    return this.sender.due();
  }
}
