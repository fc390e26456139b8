export { FileStore, type FileStoreAccess } from './file-store';
export { UNFINISHED, writeDurably } from './folder-storage';
export { generateKey, Keyring, TOKEN_BLOCK, type Key, type Sealed } from './keyring';
export { DamagedFile, keyIdOf, sealStream, unsealStream, type Bytes } from './sealed-stream';
