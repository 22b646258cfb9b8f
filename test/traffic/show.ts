// One capture, saved for a closer look, with its ground truth.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame } from './bus.ts';
import { faultyCapture, legalCapture } from './captures.ts';
import { describeConditions } from './conditions.ts';
import { verdictOn } from './judge.ts';
import { US } from './parts.ts';

const BYTES_SHOWN = 12;

export async function show(kind: 'legal' | 'faulty', seed: number) {
  const faulty = kind === 'faulty' ? faultyCapture(seed) : undefined;
  const capture = faulty ?? legalCapture(seed);
  const { file, rig, window, channels, frames, conditions } = capture;
  const path = join(mkdtempSync(join(tmpdir(), `spiscope-${kind}-${seed}-`)), file.name);
  writeFileSync(path, file.text);
  const { protocol, findings } = await verdictOn(capture);
  const megahertz = (period: number) => Number((1000 / period).toPrecision(4));
  const describeFrame = (frame: Frame, index: number) =>
    `${faulty?.evidence.includes(frame) ? '*' : ' '}${String(index).padStart(4)}` +
    `${((frame.start - window.start) / US).toFixed(3).padStart(16)} us  ${frame.kind ?? '-'}, ${frame.outcome}, ` +
    `${frame.clocks} clocks  SI ${hex(frame.si)}  SO ${hex(frame.so)}`;
  return [
    path,
    describeConditions(conditions),
    `${megahertz(rig.clocking.high + rig.clocking.low)} MHz at ${megahertz(rig.analyzer.samplePeriod)} MS/s`,
    channels.map(({ role, name }) => `${role}=${name}`).join(', '),
    ...(faulty
      ? [`Fault: ${faulty.fault.name}, wanted as ${faulty.rules.join(' or ')}. * marks its evidence.`]
      : []),
    '',
    'Whole frames, timed from the first sample:',
    ...frames.map(describeFrame),
    '',
    `protocol: ${protocol}`,
    ...findings.map(({ severity, rule, message }) => `${severity} ${rule}: ${message}`),
  ].join('\n');
}

const hex = (bytes: number[]) =>
  Buffer.from(bytes.slice(0, BYTES_SHOWN)).toString('hex') + (bytes.length > BYTES_SHOWN ? '...' : '');
