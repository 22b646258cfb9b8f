import { PinCursor } from '../../../signal/pin-cursor.ts';
import { FLOATING, type Level, type Signal, UNKNOWN } from '../../../signal/signal.ts';
import { SignalBuilder } from '../../../signal/signal-builder.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { DataPin, Trace } from '../../../signal/trace.ts';
import type { Setting } from '../setting.ts';

/**
 * Where the model supplies the replies: whether a pin shows the host's drive alone. A bench may pull WP and HOLD up,
 * so they do only if they are seen to float.
 */
export function showsHostAlone({ pins, hostOnly }: Trace, { hostDrives }: Setting, pin: DataPin): boolean {
  if (pin === 'si' || pin === 'so') return hostDrives[pin];
  return hostOnly === true || pins[pin]?.levels.includes(FLOATING) === true;
}

function resolve(host: Level, chip: Level): Level {
  if (host === FLOATING) return chip;
  return chip === FLOATING || chip === host ? host : UNKNOWN;
}

/** The wire that a host and the chip both connect to, up to `end`. Reports each span in which both drive it. */
export function joinDrivers(
  host: Signal | undefined,
  chip: Signal,
  end: Picoseconds,
  onContention: (start: Picoseconds, end: Picoseconds) => void,
): Signal {
  const isSilent = ({ times, initial }: Signal): boolean => times.length === 0 && initial === FLOATING;
  if (!host || isSilent(host)) return chip;
  if (isSilent(chip)) return host;

  const [hostPin, chipPin] = [new PinCursor(), new PinCursor()];
  hostPin.load(host);
  chipPin.load(chip);
  const wire = new SignalBuilder(resolve(host.initial, chip.initial));
  let contendedSince: Picoseconds | undefined;
  for (let time; (time = Math.min(hostPin.next, chipPin.next)) <= end;) {
    hostPin.advanceTo(time);
    chipPin.advanceTo(time);
    wire.set(time, resolve(hostPin.level, chipPin.level));
    if (hostPin.level !== FLOATING && chipPin.level !== FLOATING) {
      contendedSince ??= time;
    } else if (contendedSince !== undefined) {
      onContention(contendedSince, time);
      contendedSince = undefined;
    }
  }
  if (contendedSince !== undefined) onContention(contendedSince, end);
  return wire.build();
}
