import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ArchiveClearingService } from './archive/archive-clearing.service';
import { ArchiveReaderService } from './archive/archive-reader.service';
import { ArchiveWriterService } from './archive/archive-writer.service';
import { Archive } from './archive/archive.entity';
import { ArchiveService } from './archive/archive.service';
import { BackupService } from './backup/backup.service';
import { OrphanedFileService } from './files/orphaned-file.service';

const services = [ArchiveService, BackupService, OrphanedFileService];

@Module({
  // A restored archive needs the data upgrades that these features register.
  imports: [ReconciliationModule, TypeOrmModule.forFeature([Archive])],
  providers: [...services, ArchiveClearingService, ArchiveReaderService, ArchiveWriterService],
  exports: services,
})
export class RetentionModule {}
