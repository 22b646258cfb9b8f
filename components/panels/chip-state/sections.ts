import { html, nothing, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type {
  BitState,
  ChipState,
  RegisterState,
  SectorState,
} from '../../../src/analysis/query/chip-state.ts';
import { hexOf } from '../../../src/render/text.ts';
import { formatHex, isKnown } from '../../../src/signal/byte.ts';
import { formatCount, plural } from '../../../src/signal/count.ts';
import { HIGH, UNKNOWN } from '../../../src/signal/signal.ts';

const BIT_CLASSES = ['zero', 'one', 'unknown'];
const BUFFER_ROW = 16;
const SECTOR_MARKS = [
  { flag: 'protected', letter: 'P', words: 'protected' },
  { flag: 'lockedDown', letter: 'L', words: 'locked down' },
  { flag: 'suspended', letter: 'S', words: 'suspended' },
] as const;
const BUFFER_STAGES = {
  filling: 'filling',
  running: 'being programmed',
  suspending: 'being suspended',
  suspended: 'suspended',
  resuming: 'being resumed',
};

function bitCell({ value, changed }: BitState, unknownMark: string): TemplateResult {
  const classes = classMap({ cell: true, [BIT_CLASSES[value]]: true, changed });
  return html`<span class=${classes}>${value === UNKNOWN ? unknownMark : value}</span>`;
}

/** A picture for the eye, and a sentence for the tooltip and the screen reader. */
function described(words: string, picture: TemplateResult): TemplateResult {
  return html`<li title=${words}><div role="img" aria-label=${words}>${picture}</div></li>`;
}

/** Bits enter on the right and move left. */
export function renderShift({ shift, newBits }: ChipState): TemplateResult {
  const text = shift.map((bit) => (bit === UNKNOWN ? 'X' : bit));
  const isByte = shift.length === 8 && !shift.includes(UNKNOWN);
  return html`<div class="shift" role="img" aria-label=${text.join(' ') || 'empty'}>
    ${Array.from({ length: 8 - shift.length }, () => html`<span class="cell">&nbsp;</span>`)}
    ${shift.map((value, index) => bitCell({ value, changed: index >= shift.length - newBits }, 'X'))}
    ${isByte ? html`<span class="mono">${formatHex(parseInt(text.join(''), 2))}</span>` : nothing}
  </div>`;
}

function renderBit(bit: RegisterState['bits'][number]): TemplateResult {
  const { name, position, value, changed, meansAt, meaning } = bit;
  const level = `${value === UNKNOWN ? 'unknown' : value}${changed ? ', just changed' : ''}`;
  return described(
    `${name || `Bit ${position}`} = ${level} (${meansAt === null ? '' : `${meansAt}: `}${meaning})`,
    html`<span class="name">${name || '–'}</span>${bitCell(bit, '?')}`,
  );
}

/** Every bit keeps its column, also where the profile does not know its neighbours. */
export function renderRegister({ bits, name }: RegisterState): TemplateResult {
  const byPosition = Array.from({ length: 8 }, (_, i) => bits.find(({ position }) => position === 7 - i));
  const isByte = byPosition.every((bit) => bit && bit.value !== UNKNOWN);
  const byte = bits.reduce((sum, { value, position }) => sum | (value << position), 0);
  const gap = html`<li aria-hidden="true">
    <span class="name">&nbsp;</span><span class="cell gap">&nbsp;</span>
  </li>`;
  return html`<section class="register">
    <h3>${name} ${isByte ? html`<span class="muted mono">${formatHex(byte)}</span>` : nothing}</h3>
    <ul class="cells" aria-label=${name}>
      ${byPosition.map((bit) => (bit ? renderBit(bit) : gap))}
    </ul>
  </section>`;
}

function renderSector(sector: SectorState, index: number): TemplateResult {
  const set = SECTOR_MARKS.filter(({ flag }) => sector[flag] === HIGH);
  const open = SECTOR_MARKS.filter(({ flag }) => sector[flag] === UNKNOWN);
  const words = [...set.map((mark) => mark.words), ...open.map((mark) => `perhaps ${mark.words}`)];
  const marks = set.map(({ letter }) => letter).join('') + (open.length > 0 ? '?' : '');
  const { changed } = sector;
  const classes = classMap({ cell: true, one: set.length > 0, unknown: open.length > 0, changed });
  return described(
    `Sector ${index} at ${formatHex(sector.address, 6)}: ${words.join(', ') || 'writable'}${changed ? ', just changed' : ''}`,
    html`<span class=${classes}><small>${index}</small>${marks}</span>`,
  );
}

export function renderSectors({ sectors }: ChipState): TemplateResult | typeof nothing {
  if (sectors.length === 0) return nothing;
  return html`<section>
    <h3>Sectors</h3>
    <ul class="cells sectors" aria-label="Sectors">
      ${sectors.map(renderSector)}
    </ul>
    <p class="key">${SECTOR_MARKS.map(({ letter, words }) => `${letter} ${words} · `)}? unknown</p>
  </section>`;
}

/** Rows that hold nothing are left out, so that a short program stays short. */
export function renderBuffer({ buffer }: ChipState): TemplateResult {
  if (!buffer)
    return html`<section>
      <h3>Page buffer <span class="muted">not in use</span></h3>
    </section>`;
  const { bytes, page, received, newest, stage, wrapped } = buffer;
  const rows = Array.from({ length: Math.ceil(bytes.length / BUFFER_ROW) }, (_, row) => {
    const first = row * BUFFER_ROW;
    const cells = bytes.slice(first, first + BUFFER_ROW);
    if (cells.every((byte) => byte === null)) return nothing;
    return html`<div class="buffer mono">
      <span class="muted">+${hexOf(first)}</span>
      ${cells.map((byte, column) => {
        if (byte === null) return html`<span class="muted" aria-hidden="true">·</span>`;
        const changed = stage === 'filling' && first + column === newest;
        return html`<span class=${classMap({ changed, unknown: !isKnown(byte) })}>${hexOf(byte)}</span>`;
      })}
    </div>`;
  });
  const overwritten = received - bytes.length;
  return html`<section class="page-buffer">
    <h3>Page buffer <span class="muted">${BUFFER_STAGES[stage]}</span></h3>
    <p>
      ${Math.min(received, bytes.length)} of ${plural(bytes.length, 'byte')} for
      <span class="mono">${formatHex(page, 6)}</span
      >${wrapped ? ', wrapped round' : ''}${overwritten > 0 ? `, ${formatCount(overwritten)} overwritten` : ''}
    </p>
    ${rows}
  </section>`;
}
