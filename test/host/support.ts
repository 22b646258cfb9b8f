import { expect } from 'chai';
import { compileScenario, ScenarioError } from '../../src/host/compile.ts';
import { levelAt } from '../../src/signal/search.ts';

export const pinsOf = (text) => compileScenario(text).trace.pins;

/** A pin's edges as "time in ns:level". */
export function edges(text, pin) {
  const { times, levels } = pinsOf(text)[pin];
  return Array.from(times, (time, i) => `${time / 1000}:${'01xz'[levels[i]]}`).join(' ');
}

export const timesOf = (signal, level) =>
  Array.from<number>(signal.times).filter((_, i) => signal.levels[i] === level);

/** A pin's level just before each SCK rise at which CS is low and HOLD is not. */
export function latched(text, pin = 'si', honoursHold = true) {
  const pins = pinsOf(text);
  return timesOf(pins.sck, 1)
    .filter((time) => levelAt(pins.cs, time) === 0 && (!honoursHold || levelAt(pins.hold, time) !== 0))
    .map((time) => '01xz'[levelAt(pins[pin], time - 1)])
    .join('');
}

export const bits = (hex) =>
  hex
    .split(' ')
    .map((byte) => parseInt(byte, 16).toString(2).padStart(8, '0'))
    .join('');

export function errorOf(text): ScenarioError {
  try {
    compileScenario(text);
  } catch (error) {
    if (error instanceof ScenarioError) return error;
    throw error;
  }
  return expect.fail(`${text} compiled`);
}
