import { levelBeforeEdge } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import type { TimeSpan } from '../../signal/time.ts';
import type { Wire } from '../format.ts';
import { commandFit } from './commands.ts';
import { BURST_EDGES, changesIn, isCopy, Traffic } from './traffic.ts';

/** A wire, with its levels. */
export interface Probe {
  readonly wire: Wire;
  readonly signal: Signal;
}

export interface Bus {
  readonly cs: Probe;
  readonly sck: Probe;
  readonly traffic: Traffic;
  /** The wires that carry the opcodes: none if this is no flash, and several if they do so equally well. */
  readonly inputs: readonly Probe[];
  readonly fit: number;
  readonly score: number;
}

/** The least `commandFit` of a flash. One byte in five is some opcode, so chance gives about 0.1. */
export const FLASH_FIT = 0.25;
export const MIN_FRAMING = 0.45;
/** A bit-banged clock is uneven, and then the commands have to speak for the bus. */
const MIN_FRAMING_OF_FLASH = 0.25;
/** Where both polarities frame the clock, CS is active low. */
const INVERSION_COST = 0.2;
/** Scores closer than this decide nothing. */
export const TIE = 0.05;

export function withoutCopies(probes: readonly Probe[]): Probe[] {
  return probes.filter(({ signal }, i) => !probes.slice(0, i).some((other) => isCopy(other.signal, signal)));
}

/** More than one lucky frame. */
export function isConvincing({ fit, traffic }: Bus): boolean {
  return fit >= 2 * FLASH_FIT && traffic.frames.length > 1;
}

function busOf(cs: Probe, sck: Probe, traffic: Traffic, data: readonly Probe[]): Bus {
  const fits = data.map((probe) =>
    probe === cs || probe === sck ? 0 : commandFit(traffic, probe.signal).fit,
  );
  const best = Math.max(0, ...fits);
  const fit = best >= FLASH_FIT ? best : 0;
  const inputs = withoutCopies(data.filter((_, i) => fit > 0 && fits[i] > fit - TIE));
  // One lucky frame must not outweigh many good ones.
  const weight = traffic.frames.length / (traffic.frames.length + 0.5);
  const score =
    traffic.framing * (1 + 3 * fit * weight) + traffic.coverage - (traffic.activeHigh ? INVERSION_COST : 0);
  return { cs, sck, traffic, inputs, fit, score };
}

/** Another device's select rests high, and so seems to frame the flash's commands as an inverted CS. */
function isIdleSelect({ cs: { signal }, sck, traffic, fit }: Bus, buses: readonly Bus[]): boolean {
  const highEnds = [0, signal.times.length].filter((edge) => levelBeforeEdge(signal, edge) === HIGH).length;
  if (!traffic.activeHigh || fit === 0 || highEnds === 0) return false;
  const toBeat = highEnds === 2 ? 0 : fit - TIE;
  return buses.some((other) => !other.traffic.activeHigh && other.sck === sck && other.fit > toBeat);
}

/** Every pair in which one wire frames bursts of the other, the most flash-like first. */
export function findBuses(
  selects: readonly Probe[],
  polarities: readonly boolean[],
  clocks: readonly Probe[],
  data: readonly Probe[],
  span: TimeSpan,
): Bus[] {
  const buses: Bus[] = [];
  const moving = data.filter(({ signal }) => signal.times.length > 0);
  const distinctSelects = withoutCopies(selects);
  for (const sck of withoutCopies(clocks.filter(({ signal }) => signal.times.length >= BURST_EDGES))) {
    for (const cs of distinctSelects.filter((probe) => probe !== sck)) {
      for (const activeHigh of polarities) {
        const traffic = new Traffic(cs.signal, activeHigh, sck.signal, span);
        const { framing } = traffic;
        if (framing < MIN_FRAMING_OF_FLASH) continue;
        const bus = busOf(cs, sck, traffic, moving);
        if (framing >= MIN_FRAMING || isConvincing(bus)) buses.push(bus);
      }
    }
  }
  return buses.filter((bus) => !isIdleSelect(bus, buses)).sort((a, b) => b.score - a.score);
}

/** Whether `other` selects a second device on the clock of `bus`: the two take turns. */
export function sharesClock(bus: Bus, other: Bus): boolean {
  const restsDuring = (a: Bus, b: Bus): boolean =>
    a.traffic.frames.every(
      ({ start, end }) =>
        changesIn(b.cs.signal, start, end - 1) === 0 &&
        !b.traffic.frames.some((frame) => frame.start < end && start < frame.end),
    );
  return other.sck === bus.sck && other.cs !== bus.cs && restsDuring(bus, other) && restsDuring(other, bus);
}
