// A new chip on a programmer, with a logic analyzer on its pins.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { analyze } from '../../../src/engine/analyze.ts';
import { LiveChip } from '../../../src/engine/live-chip.ts';
import type { Part } from '../../../src/parts/part.ts';
import { FLOATING, HIGH, LOW } from '../../../src/signal/signal.ts';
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
    private readonly name: string,
  ) {
    this.bridge = new PinBridge(new LiveChip({ part, state: 'power-up' }), TIMING);
    this.bridge.onFrame = (pins) => {
      for (const pin of ['cs', 'sck', 'si', 'so'] as const)
        pins[pin].times.forEach((time, i) => this.probes[pin].set(time, pins[pin].levels[i]));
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

  /** The arguments with which flashrom writes and verifies the same bytes at each address, and reads little else. */
  writing(bytes: Uint8Array, addresses: readonly number[]) {
    const image = scratchPath(`${++files}.bin`);
    const file = openSync(image, 'w');
    ftruncateSync(file, this.part.size);
    for (const address of addresses) writeSync(file, bytes, 0, bytes.length, address);
    closeSync(file);
    const lines = addresses.map((at, i) => `${at.toString(16)}:${(at + bytes.length - 1).toString(16)} region${i}\n`);
    const layout = scratchFile(`${files}.layout`, lines.join(''));
    const regions = addresses.flatMap((_, i) => ['--include', `region${i}`]);
    return ['--layout', layout, ...regions, '--noverify-all', '--write', image];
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
}
