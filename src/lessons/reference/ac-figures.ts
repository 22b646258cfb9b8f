import { writeShift, writeTime } from '../../host/syntax/spelling.ts';
import type { Limits } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import { centredOn, lengthOf } from '../../render/viewport.ts';
import { NS, type Picoseconds } from '../../signal/time.ts';
import type { Entry, Illustration } from './entry.ts';
import { describeLimit } from './limit-facts.ts';
import { clockLine, limitPs, play, record, roundPeriod, script, worstInterval } from './staging.ts';
import { HELD_OPCODE, HELD_REPLY, SET_SPRL } from './timing-scenarios.ts';

interface AcFigure {
  readonly key: string;
  readonly title: string;
  readonly text: string;
  readonly symbols: readonly TimingSymbol[];
  /** The engine reports the tightest case of each parameter, so the lines tighten the one that is to be drawn. */
  readonly lines: (period: Picoseconds, limit: (symbol: TimingSymbol) => Picoseconds) => string[];
  readonly showsOutput?: boolean;
}

export const AC_FIGURES: readonly AcFigure[] = [
  {
    key: 'input-timing',
    title: 'Serial input',
    text: 'What the host owes the chip in every frame. Each setup and hold time is counted from a rise of SCK, never from a fall. The lone clocks outside the frame stand for other traffic on a shared bus.',
    symbols: ['tCSH', 'tCSHH', 'tCSLS', 'tCLKH', 'tCLKL', 'tDS', 'tDH', 'tCSLH', 'tCSHS'],
    lines: (period, limit) => [
      `write-disable, cs-setup ${writeTime(2 * period)}, cs-hold ${writeTime(2 * period)}`,
      `wait ${writeTime(Math.max(2 * period, limit('tCSH')))}`,
      'clocks 1',
      `wait ${writeTime(1.5 * period)}`,
      `write-enable, cs-setup ${writeTime(1.5 * period)}, cs-hold ${writeTime(1.5 * period)}` +
        `, move sck fall 2 ${writeShift(-period / 20)}, move sck fall 4 ${writeShift(period / 20)}` +
        `, move si 6 ${writeShift(period / 20)}, move si 8 ${writeShift(-period / 10)}`,
      `wait ${writeTime(1.5 * period)}`,
      'clocks 1',
    ],
  },
  {
    key: 'output-timing',
    title: 'Serial output',
    text: 'What the chip promises in a read. Each fall of SCK launches a bit: the old one lasts for tOH, the new one is there by tV, and in between SO means nothing. After CS rises the chip lets go of the pin.',
    symbols: ['tV', 'tOH', 'tCLKH', 'tCLKL', 'tDIS'],
    lines: (period) => [
      `read-status, cut after 13, move sck fall 10 ${writeShift(-period / 20)}, move sck fall 12 ${writeShift(period / 20)}`,
    ],
    showsOutput: true,
  },
  {
    key: 'wp-timing',
    title: 'WP',
    text: 'WP matters to one command only: a write of status byte 1 while SPRL is set. The pin must be high from before that frame until after it.',
    symbols: ['tWPS', 'tWPH'],
    lines: (period, limit) => [
      `${SET_SPRL}\nwp low\nwrite-enable\nwp high`,
      `wait ${writeTime(2 * limit('tWPS') + period)}`,
      'write-status 00',
      `wait ${writeTime(limit('tWPH') + period)}`,
      'wp low',
    ],
  },
  {
    key: 'hold-input-timing',
    title: 'HOLD with input',
    text: 'HOLD pauses a frame without ending it, and the chip ignores SCK and SI meanwhile. Each HOLD edge must keep clear of the rises on both sides, so that there is no doubt which clocks count.',
    symbols: ['tHHH', 'tHLS', 'tHLH', 'tHHS'],
    lines: () => [HELD_OPCODE],
  },
  {
    key: 'hold-output-timing',
    title: 'HOLD with output',
    text: 'In a hold during a read the chip also lets go of SO, so that another device can use the bus. When the hold ends, the same bit comes back and the read goes on.',
    symbols: ['tHHH', 'tHLS', 'tHLH', 'tHHS', 'tHLQZ', 'tHHQX'],
    lines: () => [HELD_REPLY],
    showsOutput: true,
  },
];

const CLOCK_BOUND: readonly TimingSymbol[] = ['tCLKH', 'tCLKL', 'tDS', 'tDH', 'tV'];

function illustrate({ symbols, lines, showsOutput }: AcFigure, limits: Limits): Illustration {
  const limit = (symbol: TimingSymbol): Picoseconds => limitPs(limits, symbol);
  const period = roundPeriod(Math.max(20 * NS, limit('fCLK'), ...CLOCK_BOUND.map((each) => 3 * limit(each))));
  const scenario = script(clockLine(period), ...lines(period, limit));
  const analysis = showsOutput ? record(scenario, limits, {}) : play(scenario, limits);
  const intervals = symbols.flatMap((symbol) => worstInterval(analysis, symbol));
  const span = {
    start: Math.min(...intervals.map(({ start }) => start)),
    end: Math.max(...intervals.map(({ end }) => end)),
  };
  const caption =
    'The edges are spread out to be seen. The limits are below, and each has a figure of its own.';
  return { scenario, analysis, intervals, view: centredOn(span, lengthOf(span) + 2 * period), caption };
}

export const AC_ENTRIES: readonly Entry[] = AC_FIGURES.map((figure) => ({
  key: figure.key,
  section: 'AC waveforms',
  title: figure.title,
  text: figure.text,
  related: [],
  facts: (limits) => figure.symbols.map((link) => ({ term: '', link, text: describeLimit(link, limits) })),
  illustrate: (limits) => illustrate(figure, limits),
}));
