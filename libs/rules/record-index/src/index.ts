export { FileIndexer } from './file-indexer';
export { recordsIn } from './lines/line-block';
export { visitEnrollees } from './queries/comparison';
export type { RecordGroup } from './queries/descriptions';
export type { BlockAddress, IndexSource } from './queries/index-source';
export { lookUp, type Match, type SoughtId, type SoughtName } from './queries/look-up';
export { mergeSegments } from './queries/merge';
export { searchNames, type NamedRecord, type NameSearch } from './queries/name-search';
export {
  SEGMENT_KINDS,
  type Directory,
  type IndexedFile,
  type IndexedRecord,
  type Segment,
  type SegmentKind,
} from './segments/directory';
export { isScanName, KeptScans, scanNameOf, scanVersionOf } from './kept-scans';
export { PremiumSearch, type IndexedPremium } from './premiums/premium-block';
export { ownIdsOf, possibleIdsOf, type PremiumId } from './premiums/premium-ids';
export { PremiumIndexer, type PremiumIndex } from './premiums/premium-indexer';
