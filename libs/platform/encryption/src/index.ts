export { FileStore, type FileStoreAccess } from './file-store';
export { isUnfinished, writeDurably } from './folder-storage';
export { generateKey, Keyring, TOKEN_BLOCK, type Key, type Keys, type Sealed } from './keyring';
export { Rekeyer } from './rekeyer';
export { DamagedFile, sealStream, unsealStream, type Bytes } from './sealed-stream';
