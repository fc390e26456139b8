import { CorrectiveDeliveryService } from '@cler/responses';
import { AcknowledgmentDeliveryService, HubService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class HubTask extends ScheduledTask {
  readonly everySeconds = 3;

  constructor(
    private readonly hub: HubService,
    private readonly delivery: CorrectiveDeliveryService,
    private readonly acknowledgments: AcknowledgmentDeliveryService,
  ) {
    super();
  }

  async run(): Promise<void> {
    await this.hub.collect();
    await this.acknowledgments.deliverAll();
    await this.delivery.deliverAll();
  }
}
