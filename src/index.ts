// The library, `import { ... } from 'spiscope'`. Whatever is exported here can never break. See docs/library.md.
export { unmetAnswers } from './library/answers.ts';
export { clockBudget } from './library/budget.ts';
export { checkCapture, checkScenario } from './library/check.ts';
export { renderSvg, type VcdFile, waveJson, writeVcd } from './library/exports.ts';
export type { BlobLike, FileInput } from './library/input.ts';
export type {
  BudgetOptions,
  CaptureOptions,
  CheckOptions,
  ExportOptions,
  HostOptions,
  SvgExportOptions,
} from './library/options.ts';
export {
  type FlashPart,
  type LimitOverrides,
  parts,
  readLimitFile,
  readPartFile,
  writeLimitFile,
} from './library/parts.ts';
export type {
  Answer,
  Answers,
  Budget,
  BudgetRow,
  OpenQuestion,
  Report,
  ReportFinding,
  ReportTransaction,
  RequiredAnswer,
  Source,
  TimingCheck,
  Topic,
} from './report/json-shapes.ts';
export type { WaveJson } from './report/wavejson.ts';
export { InputError } from './signal/input-error.ts';
export type { PinAssignment, PinName } from './signal/trace.ts';
