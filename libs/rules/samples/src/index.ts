export { outOfBalance, withProcessingCode } from './altered-files';
export type { Names } from './names';
export { scoreCauses, type CauseScore } from './score-causes';
export { WORST_INPUT_NAMES, writeWorstInput } from './worst-inputs';
export { MOST_PERIODS, writeSamplePeriods, type PeriodsOptions, type SamplePeriods } from './write-periods';
export { DEFAULT_SAMPLE_QUARTER, MOST_ENROLLEES, writeSample, type Sample, type SampleOptions } from './write-sample';
