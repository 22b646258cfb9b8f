import { W25Q256JV } from '../../parts/profiles/w25q256jv.ts';
import { W25Q80DV } from '../../parts/profiles/w25q80dv.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import { NS } from '../../signal/time.ts';
import {
  delayed,
  endingAt,
  forced,
  sampled,
  spikeOnCs,
  unprobed,
  withSelect,
  withVoltages,
} from './distortions.ts';
import type { Recording } from './staging.ts';

export interface RuleRecording extends Recording {
  /** Tells the reader what was done to the recording. */
  readonly note: string;
}

const UNNAMED = { part: undefined, state: 'unknown' } as const;
const SECOND_READ = { frame: 1, from: 36, to: 48 };

/** The rules that only a capture can raise. Their examples are recorded, and judged with no knowledge of the scenario. */
// prettier-ignore
export const RULE_RECORDINGS: Readonly<Partial<Record<string, RuleRecording>>> = {
  'so-mismatch': { note: 'A recording of a chip that is taken to be blank, and is not.' },
  'write-lost': { note: 'A recording of a W25Q80DV whose supply had only just come up, which no pin shows.', judgedWith: { part: W25Q80DV, state: 'unknown' } },
  'late-reply': { note: 'A recording at 500 MS/s, with SO delayed by 14 ns.', distortions: [delayed('so', 14 * NS), sampled(500e6)] },
  'unstable-reply': { note: 'A recording with SO pulled low for one clock of the second reply.', distortions: [forced('so', LOW, { frame: 1, from: 21, to: 22 })] },
  'other-select': { note: 'A recording in which a second device is selected for the last 12 clocks, and sends zeros.', distortions: [withSelect('SD_CS', SECOND_READ), forced('so', LOW, SECOND_READ)], judgedWith: { state: 'unknown' } },
  'supply-level': { note: 'A recording with the voltages of a 3.3 V host.', distortions: [withVoltages(['cs', 'sck', 'si'], { volts: 3.3, rise: 8 * NS, fall: 8 * NS })] },
  'glitch-filter': { note: 'A recording at 100 MS/s, with one sample of CS set high.', distortions: [sampled(100e6), spikeOnCs(0, 12)] },
  'not-a-flash': { note: 'A recording at 100 MS/s of a host that sets up an LED driver, with no part chosen.', distortions: [sampled(100e6)], judgedWith: UNNAMED },
  'part-misfit': { note: 'A recording with bit 6 of the status set, judged as the AT25DL081.', distortions: [forced('so', HIGH, { frame: 0, from: 9, to: 10 })], judgedWith: { state: 'unknown' } },
  'part-assumed': { note: 'A recording with no part chosen.', judgedWith: UNNAMED },
  'mode-assumed': { note: 'A recording that begins after the host has set the mode.', judgedWith: { part: W25Q256JV, state: 'unknown' } },
  'pin-assumed': { note: 'A recording of three pins.', distortions: [sampled(100e6), unprobed('so', 'hold', 'wp')] },
  'file-warning': { note: 'A recording that ends in the middle of a frame, with what a reader says of such a file.', distortions: [endingAt(1, 20)], judgedWith: { fileWarnings: ['The file looks cut off: its last sample is incomplete.'] } },
};
