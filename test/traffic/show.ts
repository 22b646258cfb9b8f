// One capture, saved for a closer look, with its ground truth.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame } from './bus.ts';
import { faultyCapture, legalCapture } from './captures.ts';
import { describeConditions } from './conditions.ts';
import { verdictOn } from './judge.ts';
import { US } from './units.ts';

const BYTES_SHOWN = 12;

export async function show(kind: 'legal' | 'faulty', seed: number) {
  const faulty = kind === 'faulty' ? faultyCapture(seed) : undefined;
  const capture = faulty ?? legalCapture(seed);
  const { file, rig, window, channels, frames, conditions, features } = capture;
  const path = join(mkdtempSync(join(tmpdir(), `spiscope-${kind}-${seed}-`)), file.name);
  writeFileSync(path, file.text);
  const { protocol, findings } = await verdictOn(capture);
  const megahertz = (period: number) => Number((1000 / period).toPrecision(4));
  const describeFrame = (frame: Frame, index: number) =>
    `${faulty?.evidence.includes(frame) ? '*' : ' '}${String(index).padStart(4)}` +
    `${((frame.start - window.start) / US).toFixed(3).padStart(16)} us  ${describe(frame)}`;
  return [
    path,
    describeConditions(conditions),
    `Features: ${features.join(', ')}`,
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

/** What the chip made of it, then what the host meant where that differs, and the wires where it meant nothing. */
function describe({ kind, outcome, clocks, opcode, address, data, shape, modes, meant, edges }: Frame) {
  const command = (code?: number, at?: number, bytes: readonly number[] = []) =>
    [code === undefined ? '--' : hex([code]), at !== undefined && `@${at.toString(16)}`, hex(bytes)]
      .filter(Boolean)
      .join(' ');
  const heard = command(opcode, address, data);
  const wanted = meant && command(meant.opcode, meant.address ?? address, meant.data);
  const lanes =
    shape && `${shape.opcodeClocks && 8 / shape.opcodeClocks}-${shape.addressLanes}-${shape.dataLanes}`;
  const wait = shape ? shape.dataStart - shape.addressEnd : 0;
  return [
    `${kind ?? '-'}, ${outcome}, ${clocks} clocks  ${heard}`,
    lanes !== '1-1-1' && lanes,
    shape?.rate === 2 && 'DTR',
    wait > 0 && `wait ${wait}`,
    modes.qpi && 'QPI',
    modes.fourByte && '4-byte',
    wanted && wanted !== heard && `host: ${wanted}`,
    !meant &&
      `IO3-0: ${edges
        .slice(0, 2 * BYTES_SHOWN)
        .map(({ levels }) => levels.toString(16))
        .join('')}`,
  ]
    .filter(Boolean)
    .join('  ');
}

const hex = (bytes: readonly number[]) =>
  Buffer.from(bytes.slice(0, BYTES_SHOWN)).toString('hex') + (bytes.length > BYTES_SHOWN ? '...' : '');
