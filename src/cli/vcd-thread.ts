// The entry of a thread that reads one section of a dump.
import { readSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import type { CaptureFile } from '../formats/capture-file.ts';
import type { SectionJob } from '../formats/vcd/plan.ts';
import { readSection } from '../formats/vcd/sections.ts';

const { descriptor, job } = workerData as { descriptor: number; job: SectionJob };

const file: CaptureFile = {
  name: '',
  size: job.to,
  async read(offset, length) {
    const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
  },
};

const section = await readSection(file, job);
const buffers = section?.changes.flatMap(({ times, levels }) => [times.buffer, levels.buffer]);
parentPort?.postMessage(section, buffers as ArrayBuffer[] | undefined);
