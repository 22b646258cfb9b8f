// Mutated scenarios, part files, limit files, share links and filters.
import { ok } from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import { filterTransactions } from '../../src/analysis/query/filter.ts';
import { parseFilter } from '../../src/analysis/query/filter-syntax.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { compileScenario } from '../../src/host/compile.ts';
import { readLimitFile } from '../../src/parts/limit-file.ts';
import { readPartFile } from '../../src/parts/part-file.ts';
import { readShareLink } from '../../src/session/share-link.ts';
import { play } from '../support/play.ts';
import { mutateBytes, mutateJson, mutateText } from './mutate.ts';
import { checkReports, checkTrace } from './oracle.ts';
import type { Random } from './random.ts';
import type { Target } from './target.ts';

const SCENARIOS = [
  'spiscope 1\nclock 20MHz # fast\nduty 40%\nmode 3\nread-status 1, cs-hold 10ns\n',
  'write-enable\nunprotect 0\nwrite-enable\nprogram 100h 48 "l\\x41"\npoll\n',
  'part w25q80dv\nstate unknown\nlimit tCSH 30ns\nsample-rate 500MS/s\nread-id 1\n',
  'frame 3B 00..02 dummy 8 dual receive 1\nframe 06 0b1xz*2 ZZ\nclocks 2\n',
  'repeat 2\nwp low, move -20ns\nwait 1us\nwake, extra 1\nend\n',
  'read-id, hold after 8 for 2 clocks, move sck rise 8.2 +5ns, cut after 12\n',
  'preload 0x10 FF*2\npower cycle\nfail-next\ndurations maximum\nreset, pause after 3 for 1ms\n',
  'sampling rapids\nsi-delay 2ns\nboard-delay 1ns\nhost-setup 2ns\ncs-gap 9ns\nread-status, move si 6 +8ns\n',
];
const SCENARIO_WORDS = SCENARIOS.flatMap((text) => text.split(/\n|, /));

const PART_HEAD = { format: 'spiscope-part', version: 1, name: 'My Flash' };
const PARTS = [
  { ...PART_HEAD, extends: 'at25dl081', id: 'mine', limits: { tCSH: '30ns', fCLK: '50MHz', tDS: null } },
  {
    ...PART_HEAD,
    extends: 'w25q80dv',
    jedecIds: ['85 60 15'],
    size: '2 MiB',
    pageSize: 256,
    sectorSize: '64 KiB',
    registers: 'basic',
    commands: {
      '02': { name: 'Wipe', keyword: 'wipe', action: 'erase', data: 'none', eraseSize: 256, duration: 'tPP' },
      '05': { dummyClocks: 2, dataLanes: 2, limits: { tV: '9ns' } },
      77: null,
    },
    typical: { tPP: '1.5ms' },
  },
  {
    ...PART_HEAD,
    version: 2,
    extends: 'w25q64jv',
    size: '32 MiB',
    registers: {
      'status-3': {
        bits: [
          'r',
          'r',
          'r',
          'r',
          'r',
          'WPS',
          'ADP',
          { name: 'WIDE', kind: 'status', role: 'four-byte', initial: 0 },
        ],
        lockedBy: [['SRP', '!WP']],
      },
    },
    protection: { unit: '64 KiB', allFrom: 7, gaps: [{ n: 6 }], locks: { units: 'fine', initial: 'open' } },
    commands: {
      '06': { name: 'Widen', keyword: 'widen', action: 'set-bits', sets: { WIDE: 1, qpi: 0 } },
      '05': { registers: ['status-1', 'status-3'], inQpi: { dummyClocks: 2 } },
    },
    limits: { tDS: { value: '2ns', or: { 'when cold': '3ns' } } },
    sameId: { names: 'its twin', pageSize: 512 },
  },
];
const LIMITS = { format: 'spiscope-limits', version: 1, limits: { tCSH: '30 ns', fCLK: '5MHz', tV: '7ns' } };
const FILTERS = ['cmd:0x02,EEh -outcome:done', 'addr:103-1FD data:"Hi" read', 'cmd:"write en" data:4869 1FF'];

const { trace } = compileScenario('write-enable\nprogram 0x100 48\nread-status');
const searched = play('write-enable\nprogram 0x1FE "Hi, y"\nread 0x1FE 2\nframe EE');

function reading(mutate: (random: Random) => string, run: (text: string) => void | Promise<void>): Target {
  return (random) => {
    const input = mutate(random);
    return { input, run: () => run(input) };
  };
}

const LINKS = ['w25q80dv', { file: JSON.stringify(PARTS[0]) }].map((part) => ({
  title: 'Mine',
  scenario: SCENARIOS[1],
  limits: LIMITS.limits,
  part,
  view: { startPs: -5, endPs: 2e6 },
}));

/** The checksum stops nearly all damage from outside, so most links are packed after their content is changed. */
function mutateLink(random: Random) {
  const linkOf = (packed: Uint8Array) => `#share=1.${Buffer.from(packed).toString('base64url')}`;
  const content = random.pick(LINKS);
  const packed = deflateSync(JSON.stringify(content));
  if (random.oneIn(6)) return mutateText(linkOf(packed), random);
  return linkOf(random.oneIn(6) ? mutateBytes(packed, random) : deflateSync(mutateJson(content, random)));
}

export const TEXT_TARGETS: Record<string, Target> = {
  scenario: reading(
    (random) => mutateText(random.pick(SCENARIOS), random, SCENARIO_WORDS),
    (text) => {
      const scenario = compileScenario(text);
      checkTrace(scenario.trace);
      checkReports(analyze(scenario.trace, scenario.options));
    },
  ),
  'part-file': reading(
    (random) => mutateJson(random.pick(PARTS), random),
    (text) => checkReports(analyze(trace, { part: readPartFile(text), state: 'power-up' })),
  ),
  'limit-file': reading(
    (random) => mutateJson(LIMITS, random),
    (text) => checkReports(analyze(trace, { limits: readLimitFile(text) })),
  ),
  'share-link': reading(mutateLink, async (link) => {
    const { limits, partFile, view } = await readShareLink(link);
    ok(!view || view.start < view.end, 'the view runs backwards');
    const part = partFile === undefined ? undefined : readPartFile(partFile);
    checkReports(analyze(trace, { limits, part }));
  }),
  filter: reading(
    (random) => mutateText(random.pick(FILTERS), random),
    (text) => {
      const frames = filterTransactions(searched, parseFilter(text));
      const isSound = (frame: number, i: number) => frame < 4 && (i === 0 || frame > frames[i - 1]);
      ok(frames.every(isSound), 'the frames found are out of order');
    },
  ),
};
