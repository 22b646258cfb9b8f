// A new chip on a programmer, with a logic analyzer on its pins.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { analyze } from '../../../src/engine/analyze.ts';
import { LiveChip } from '../../../src/engine/live-chip.ts';
import type { Part } from '../../../src/parts/part.ts';
import { FLOATING, HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../../src/signal/signal.ts';
import { SignalBuilder } from '../../../src/signal/signal-builder.ts';
import { NS } from '../../../src/signal/time.ts';
import { scratchFile, scratchPath } from '../../support/cli.ts';
import { flashrom } from './flashrom.ts';
import { PinBridge } from './pin-bridge.ts';

/** 25 MHz and wide margins, which every profile allows. */
const TIMING = { clockHigh: 20 * NS, clockLow: 20 * NS, csHigh: 200 * NS, dataDelay: 5 * NS };

let files = 0;

export const noise = (seed: string, length: number) =>
  createHash('shake256', { outputLength: length }).update(seed).digest();

/** An X that lasts until the host reads it is recorded as what the host read. */
function record(probe: SignalBuilder, { times, levels }: Signal) {
  for (let i = 0; i < times.length; i++) {
    const isRead = levels[i] === UNKNOWN && times[i + 1] - times[i] > TIMING.clockLow;
    probe.set(times[i], isRead ? LOW : (levels[i] as Level));
  }
}

export class Bench {
  readonly bridge: PinBridge;
  private readonly probes = {
    cs: new SignalBuilder(HIGH),
    sck: new SignalBuilder(LOW),
    si: new SignalBuilder(LOW),
    so: new SignalBuilder(FLOATING),
  };

  /** `name` is flashrom's for the chip. */
  constructor(
    readonly part: Part,
    readonly name: string,
  ) {
    // A bit whose first value no datasheet gives, such as a drive strength, is X. flashrom must read something.
    this.bridge = new PinBridge(new LiveChip({ part, state: 'power-up' }), TIMING, LOW);
    this.bridge.onFrame = (pins) => {
      for (const pin of ['cs', 'sck', 'si', 'so'] as const) record(this.probes[pin], pins[pin]);
    };
  }

  run(...args: string[]) {
    return flashrom(this.bridge, '--chip', this.name, ...args);
  }

  async succeed(...args: string[]) {
    const { status, output } = await this.run(...args);
    assert.equal(status, 0, output);
    return output;
  }

  /** The arguments with which flashrom writes and verifies these regions, and reads little else. */
  writing(regions: readonly { address: number; bytes: Uint8Array }[]) {
    const image = scratchPath(`${++files}.bin`);
    const file = openSync(image, 'w');
    ftruncateSync(file, this.part.size);
    for (const { address, bytes } of regions) writeSync(file, bytes, 0, bytes.length, address);
    closeSync(file);
    const lines = regions.map(
      ({ address, bytes }, i) =>
        `${address.toString(16)}:${(address + bytes.length - 1).toString(16)} region${i}\n`,
    );
    const layout = scratchFile(`${files}.layout`, lines.join(''));
    const included = regions.flatMap((_, i) => ['--include', `region${i}`]);
    return ['--layout', layout, ...included, '--noverify-all', '--write', image];
  }

  /** One frame, without flashrom. */
  send(bytes: readonly number[], replyLength = 0) {
    return Buffer.from(this.bridge.transfer(Uint8Array.from(bytes), replyLength));
  }

  /** The start of a read or a program. On a large chip it is the 4-byte one, whatever mode flashrom has left. */
  addressed(opcode: 0x03 | 0x02, address: number) {
    const bytes = [24, 16, 8, 0].map((shift) => (address >> shift) & 0xff);
    return this.part.size > 2 ** 24 ? [opcode + 0x10, ...bytes] : [opcode, ...bytes.slice(1)];
  }

  read(address: number, length: number) {
    return this.send(this.addressed(0x03, address), length);
  }

  /** All the traffic so far, read as a capture of which nothing else is known. */
  analysis() {
    const { cs, sck, si, so } = this.probes;
    return analyze({
      start: 0,
      end: this.bridge.now + TIMING.csHigh,
      pins: { cs: cs.build(), sck: sck.build(), si: si.build(), so: so.build() },
      resolution: { ps: 0, source: 'simulator' },
    });
  }

  assertNoError() {
    const analysis = this.analysis();
    const errors = analysis.findings.filter(({ severity }) => severity === 'error');
    assert.deepEqual(
      errors.map(({ rule, transaction, summary }) => `${rule} in #${transaction}: ${summary}`),
      [],
    );
    return analysis;
  }
}
