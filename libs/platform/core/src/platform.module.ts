import { FileStore, Keyring } from '@cler/encryption';
import { Module, type DynamicModule, type Provider } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Clock } from './clock';
import { connect, connectionOptions } from './database/connection';
import { DataUpgradeService } from './database/data-upgrade.service';
import { Database } from './database/database.service';
import { HealthService } from './health.service';
import { InstallationFact } from './installation.entity';
import { QueueService } from './queue/queue.service';
import { QueueConnection } from './queue/queue-connection';
import { KeyRecord } from './keys/key-record.entity';
import { KeySource } from './keys/key-source';
import { openKeyring } from './keys/open-keyring';
import { Log } from './log.service';
import { MailSenderService } from './mail/mail-sender.service';
import { Mail } from './mail/mail.entity';
import { Outbox } from './mail/outbox.service';
import { PublicAddress } from './public-address.service';
import { Settings } from './settings/settings';
import { Threads } from './threads/threads.service';

@Module({})
export class PlatformModule {
  /** The settings must name a database by now, embedded or not. */
  static forRoot(settings: Settings): DynamicModule {
    const { DATABASE_URL, CLER_TIME_ZONE, CLER_NOW } = settings.values;
    const clock = new Clock(CLER_TIME_ZONE);
    if (CLER_NOW) clock.setTo(CLER_NOW);
    const providers: Provider[] = [
      { provide: Settings, useValue: settings },
      { provide: Clock, useValue: clock },
      { provide: KeySource, useValue: new KeySource(settings) },
      { provide: Keyring, inject: [Database, KeySource], useFactory: openKeyring },
      {
        provide: FileStore,
        inject: [Keyring],
        useFactory: ({ keys, currentId }: Keyring) =>
          FileStore.open({ location: settings.fileStoreLocation, keys, currentId }),
      },
      // After the keyring, whose start-up checks explain an unreachable or wrong database.
      { provide: QueueConnection, inject: [Keyring], useFactory: () => QueueConnection.open(settings) },
      ...[
        Log,
        Database,
        DataUpgradeService,
        QueueService,
        HealthService,
        Threads,
        PublicAddress,
        Outbox,
        MailSenderService,
      ],
    ];
    return {
      module: PlatformModule,
      global: true,
      imports: [
        TypeOrmModule.forRootAsync({
          useFactory: () => ({ ...connectionOptions(DATABASE_URL), autoLoadEntities: true, toRetry: () => false }),
          dataSourceFactory: (options) => connect(options ?? connectionOptions(DATABASE_URL)),
        }),
        TypeOrmModule.forFeature([InstallationFact, KeyRecord, Mail]),
      ],
      providers,
      exports: providers,
    };
  }
}
