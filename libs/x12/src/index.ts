export { InterchangeWriter, mutuallyDefined, type Envelope, type TradingPartner } from './write-envelope';
export { optional, segment, x12Text } from './write-segment';
export { HOW_TO_WRITE_A_PLACE, parsePlace, USUAL_PLACES } from './places';
