import type { FunctionalGroup, Interchange, TrailerError, TransactionSet } from './read-envelopes';
import { InterchangeWriter, type Envelope } from './write-envelope';
import { segment } from './write-segment';

const VERSION = '005010X231A1';
/** The codes of IK502 and of AK905. */
const SET_ERRORS: Record<TrailerError, number> = { missing: 2, controlNumber: 3, count: 4 };
const GROUP_ERRORS: Record<TrailerError, number> = { missing: 3, controlNumber: 4, count: 5 };
const [SET_NOT_SUPPORTED, SEGMENTS_IN_ERROR] = [1, 5];
/** The codes of IK304 and of IK403. */
const [SEGMENT_MISSING, ELEMENTS_IN_ERROR] = [3, 8];
const [ELEMENT_MISSING, INVALID_CODE] = [1, 7];
/** A BGN is the second segment of its set, and BGN08 is data element 306. */
const [BGN_POSITION, ACTION_POSITION, ACTION_ELEMENT] = [2, 8, 306];

function actionErrors({ id, wrongAction }: TransactionSet): string[] {
  if (id !== '834' || wrongAction === undefined) return [];
  if (wrongAction === null) return [segment('IK3', 'BGN', BGN_POSITION, '', SEGMENT_MISSING)];
  return [
    segment('IK3', 'BGN', BGN_POSITION, '', ELEMENTS_IN_ERROR),
    segment('IK4', ACTION_POSITION, ACTION_ELEMENT, wrongAction ? INVALID_CODE : ELEMENT_MISSING, wrongAction),
  ];
}

function setResponse(set: TransactionSet): string[] {
  const details = actionErrors(set);
  const codes = [
    ...(set.id === '834' ? [] : [SET_NOT_SUPPORTED]),
    ...set.errors.map((error) => SET_ERRORS[error]),
    ...(details.length > 0 ? [SEGMENTS_IN_ERROR] : []),
  ];
  return [
    segment('AK2', set.id, set.controlNumber, set.version),
    ...details,
    segment('IK5', codes.length > 0 ? 'R' : 'A', ...codes),
  ];
}

function groupResponse(group: FunctionalGroup, isAccepted: boolean): string[] {
  const { functionalId, controlNumber, version, declaredSets, receivedSets, errors } = group;
  const counts = [declaredSets ?? receivedSets, receivedSets, isAccepted ? receivedSets : 0];
  return [
    segment('AK1', functionalId, controlNumber, version),
    ...group.sets.flatMap(setResponse),
    segment('AK9', isAccepted ? 'A' : 'R', ...counts, ...errors.map((error) => GROUP_ERRORS[error])),
  ];
}

/** Stands for the group of an interchange that ends before its GS, since a 999 must name one. */
const NO_GROUP: FunctionalGroup = {
  ...{ functionalId: 'BE', controlNumber: '0', version: '', errors: ['missing'] },
  ...{ declaredSets: null, receivedSets: 0, sets: [] },
};

/** The 999 that answers one interchange. No part of a file is taken without the rest, so it never accepts in part. */
export function write999(received: Interchange, answer: Pick<Envelope, 'day' | 'time' | 'controlNumber'>): string {
  const writer = new InterchangeWriter({
    ...answer,
    sender: received.receiver,
    receiver: received.sender,
    functionalId: 'FA',
    transactionSet: '999',
    version: VERSION,
    usage: received.isTest ? 'T' : 'P',
  });
  const groups = received.groups.length > 0 ? received.groups : [NO_GROUP];
  const sets = groups.map(
    (group) => writer.openSet() + writer.add(groupResponse(group, received.isAccepted)) + writer.closeSet(),
  );
  return writer.open() + sets.join('') + writer.close();
}
