export type { Archive } from './archive/archive.entity';
export { ArchiveService } from './archive/archive.service';
export { BackupService } from './backup/backup.service';
export { restoreBackup } from './backup/restore-backup';
export { RetentionModule } from './retention.module';
export { OrphanedFileService } from './files/orphaned-file.service';
export { listKeys, type ListedKey } from './keys/list-keys';
export { rotateKeys } from './keys/rotate-keys';
