import type { Channel, Wire } from '../format.ts';

/** A whole design has millions of vector bits. Past this many the widest vectors are not listed, but can be named. */
const MAX_LISTED = 20_000;

export function widthOf({ range }: Channel): number {
  return range ? Math.abs(range[0] - range[1]) + 1 : 1;
}

/** In the order of rising index. */
export function wiresOf(channel: Channel): Wire[] {
  const wires = Array.from({ length: widthOf(channel) }, (_, bit) => ({ channel, bit }));
  return channel.range && channel.range[0] < channel.range[1] ? wires.reverse() : wires;
}

export function scopeOf({ scope }: Channel): string {
  return scope.join('.');
}

export function signalKey({ channel, bit }: Wire): string {
  return `${bit} ${channel.key}`;
}

export function isSameSignal(a: Wire, b: Wire): boolean {
  return a.channel.key === b.channel.key && a.bit === b.bit;
}

/** The name within its scope, with the index if it is a bit of a vector. */
export function localName({ channel: { name, range }, bit }: Wire): string {
  return range ? `${name}[${range[0] < range[1] ? range[1] - bit : range[1] + bit}]` : name;
}

function fullName({ scope, name }: Channel): string {
  return [...scope, name].join('.');
}

/** Paths as other tools write them: /tb/dut/cs, or tb.dut.io [0]. */
function loosely(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s\\]/g, '')
    .replaceAll('/', '.')
    .replace(/^\./, '');
}

/** Gives each wire one name of its own, and finds wires by the names that people type. */
export class WireNames {
  /** Without repeated declarations. */
  readonly channels: Channel[] = [];
  private readonly stems = new Map<Channel, { path: string; copy: string }>();

  constructor(declared: readonly Channel[]) {
    // The scopes that hold every channel tell none apart.
    const outer = declared[0]?.scope ?? [];
    let depth = 0;
    while (depth < outer.length && declared.every(({ scope }) => scope[depth] === outer[depth])) depth++;
    const keysByName = new Map<string, Set<string>>();
    for (const channel of declared) {
      const path = [...channel.scope.slice(depth), ''].join('.');
      const name = `${path}${channel.name} ${channel.range?.join() ?? ''}`;
      const keys = keysByName.get(name) ?? new Set();
      if (keys.has(channel.key)) continue;
      keysByName.set(name, keys.add(channel.key));
      this.stems.set(channel, { path, copy: keys.size > 1 ? ` (${keys.size})` : '' });
      this.channels.push(channel);
    }
  }

  nameOf(wire: Wire): string {
    const stem = this.stems.get(wire.channel);
    return `${stem?.path}${localName(wire)}${stem?.copy}`;
  }

  /** The names to offer, which always include those of `chosen`. */
  list(chosen: Iterable<Wire>): string[] {
    let room = MAX_LISTED;
    const tooWide = this.channels
      .map(widthOf)
      .sort((a, b) => a - b)
      .find((width) => (room -= width) < 0 && width > 1);
    const listed = this.channels
      .filter((channel) => widthOf(channel) < (tooWide ?? Infinity))
      .flatMap(wiresOf);
    return [...new Set([...listed, ...chosen].map((wire) => this.nameOf(wire)))];
  }

  /** The wires that a name fits best, each a different signal. */
  find(name: string): Wire[] {
    const index = /\[(-?\d+)\](?: \(\d+\))?$/.exec(name)?.[1];
    const wires = this.channels.flatMap((channel) => {
      if (!channel.range) return [{ channel, bit: 0 }];
      const [left, right] = channel.range;
      const wanted = index === undefined && left === right ? left : Number(index);
      const isInside = wanted >= Math.min(left, right) && wanted <= Math.max(left, right);
      return isInside ? [{ channel, bit: Math.abs(wanted - right) }] : [];
    });
    const path = (wire: Wire): string =>
      index === undefined ? fullName(wire.channel) : [...wire.channel.scope, localName(wire)].join('.');
    const looseName = `.${loosely(name)}`;
    const tests: ((wire: Wire) => boolean)[] = [
      (wire) => this.nameOf(wire) === name,
      (wire) => path(wire) === name,
      (wire) => path(wire).endsWith(`.${name}`),
      (wire) => loosely(this.nameOf(wire)) === loosely(name),
      (wire) => `.${loosely(path(wire))}`.endsWith(looseName),
    ];
    for (const test of tests) {
      const signals = new Map<string, Wire>();
      for (const wire of wires.filter(test).reverse()) signals.set(signalKey(wire), wire);
      if (signals.size > 0) return [...signals.values()].reverse();
    }
    return [];
  }
}
