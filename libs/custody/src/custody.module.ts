import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ArchiveClearing } from './archive/archive-clearing';
import { ArchiveReader } from './archive/archive-reader';
import { ArchiveWriter } from './archive/archive-writer';
import { Archive } from './archive/archive.entity';
import { Archives } from './archive/archives';
import { Backups } from './backup/backups';
import { Leftovers } from './files/leftovers';

const services = [Archives, Backups, Leftovers];

@Module({
  imports: [TransmissionsModule, TypeOrmModule.forFeature([Archive])],
  providers: [...services, ArchiveClearing, ArchiveReader, ArchiveWriter],
  exports: services,
})
export class CustodyModule {}
