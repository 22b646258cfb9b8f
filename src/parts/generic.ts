import type { Part } from './part.ts';
import { SERIES_25_COMMANDS } from './series-25.ts';

/** Any 25-series flash: it is decoded and measured, and no limit is claimed for it. */
export const GENERIC: Part = {
  id: 'generic',
  name: 'Generic 25-series flash',
  jedecIds: [],
  size: 2 ** 24,
  pageSize: 256,
  sectorSize: 2 ** 16,
  registers: 'basic',
  rapidS: false,
  listsAllCommands: false,
  commands: SERIES_25_COMMANDS,
  limits: {},
  typical: {},
};
