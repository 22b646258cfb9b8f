import type { PinName } from '../../signal/trace.ts';

/** What a channel's name says about it. */
export interface NameMatch {
  readonly pin: PinName;
  /** The words before the pin's own name: "flash" in flash_csb. */
  readonly prefix: string;
  readonly score: number;
}

/** A name that other buses and plain logic use too, such as clk, scores at most this. */
export const WEAK = 40;
const STRONG = 100;

const ACTIVE_LOW = '(?:_?(?:n|b|l|bar))?';
const PORT = '(?:_(?:i|o|io|in|out|pad|pin|w|r|reg|wire|sig|s|spi|qspi|flash))*';
const BUS_WORD = '(?:[qofhv]?spi[ms]?|qpi|flash|nor|sf|ssp|ssi)\\d*';
const BUS = new RegExp(`(?:^|_)${BUS_WORD}(?:_|$)`);
const GLUED_BUS = new RegExp(`^(${BUS_WORD})(?=[a-z]{2})`);
/** Prefixes that tell the kind of port or the probe, and nothing of the device. */
const NEUTRAL = /^(?:(?:i|o|io|w|r|s|tb|pad|pin|(?:d|ch|dio|gpio|channel_?)?\d+)(?:_|$))+/;

function lane(index: number): string {
  return `(?:s?io|dq|sdio)_?${index}(?:_(?:io|pad|pin))?`;
}

function pattern(core: string): RegExp {
  return new RegExp(`^(?:(.*?)_)??(?:${core})$`);
}

/** The first that fits counts. A score of 0 needs a prefix such as spi or flash. */
const PATTERNS: readonly (readonly [PinName, RegExp, number])[] = [
  [
    'cs',
    pattern(`(?:n_?)?(?:cs|ss|ssel|chip_?sel(?:ect)?|slave_?select)_?\\d?${ACTIVE_LOW}${PORT}(?:_?\\d)?`),
    STRONG,
  ],
  ['cs', pattern(`(?:n_?)?(?:ce|sel)\\d?${ACTIVE_LOW}${PORT}`), WEAK],
  ['cs', pattern('enable'), WEAK / 2],
  ['sck', pattern(`(?:sck|sclk|s_clk|serial_?clock)\\d?${PORT}`), STRONG],
  ['sck', pattern(`(?:clk|clock|ck|dclk|cclk)${PORT}`), WEAK],
  ['si', pattern(`(?:mosi|copi|pico|simo)\\d?${PORT}`), STRONG],
  ['so', pattern(`(?:miso|cipo|poci|somi)\\d?${PORT}`), STRONG],
  ['si', pattern(`(?:si|sdi)${PORT}|${lane(0)}`), STRONG - 10],
  ['so', pattern(`(?:so|sdo)${PORT}|${lane(1)}`), STRONG - 10],
  ['si', pattern('di|din'), WEAK],
  ['so', pattern('do|dout'), WEAK],
  ['wp', pattern(`(?:n_?)?(?:wp|write_?protect)${ACTIVE_LOW}${PORT}|${lane(2)}`), WEAK],
  ['hold', pattern(`(?:n_?)?(?:hold|hld)${ACTIVE_LOW}${PORT}|${lane(3)}`), WEAK],
  ...(['si', 'so', 'wp', 'hold'] as const).map(
    (pin, i) => [pin, pattern(`(?:d|dat|data)_?${i}`), 0] as const,
  ),
];

/** Lower-case words joined by underscores: "SPI CS#" gives spi_cs, and io[0] gives io_0. */
function normalised(name: string): string {
  const words = name.toLowerCase().split(/[^a-z0-9]+/);
  return words.filter(Boolean).join('_').replace(GLUED_BUS, '$1_');
}

function matchWhole(name: string): NameMatch | undefined {
  const text = normalised(name);
  for (const [pin, regex, base] of PATTERNS) {
    const match = regex.exec(text);
    if (!match) continue;
    const prefix = (match[1] ?? '').replace(NEUTRAL, '');
    const score = BUS.test(prefix) ? Math.max(base, STRONG - 20) : base;
    if (score > 0) return { pin, prefix, score };
  }
  return undefined;
}

const MAX_NAME_LENGTH = 100;

/** Labels such as "SI/IO0" and "CS (yellow)" count by their parts. */
export function matchName(name: string): NameMatch | undefined {
  const tail = name.slice(-MAX_NAME_LENGTH);
  const parts = tail.split(/[/(),]| - /);
  if (parts.length > 1) return parts.map(matchWhole).findLast(Boolean) ?? matchWhole(tail);
  return matchWhole(tail);
}

/** Whether a prefix speaks of an SPI bus, and not of some other device or clock. */
export function namesBus(prefix: string): boolean {
  return BUS.test(prefix);
}

export function namesFlash(text: string): boolean {
  return /flash|qspi|(?<![a-z])nor(?![a-z])/i.test(text);
}
