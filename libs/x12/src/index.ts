export { InterchangeWriter, mutuallyDefined, type Envelope, type TradingPartner } from './write-envelope';
export { optional, segment, x12Text } from './write-segment';
