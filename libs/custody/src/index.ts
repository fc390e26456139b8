export type { Archive } from './archive/archive.entity';
export { Archives } from './archive/archives';
export { Backups } from './backup/backups';
export { restoreBackup } from './backup/restore-backup';
export { CustodyModule } from './custody.module';
export { Leftovers } from './files/leftovers';
export { listKeys, type ListedKey } from './keys/list-keys';
export { rotateKeys } from './keys/rotate-keys';
