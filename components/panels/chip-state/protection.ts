import { html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { ArrayProtection } from '../../../src/analysis/query/chip-protection.ts';
import type { ChipState } from '../../../src/analysis/query/chip-state.ts';
import { formatSize } from '../../../src/parts/sizes.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { formatCount } from '../../../src/signal/count.ts';

type Stretch = ArrayProtection['stretches'][number];

const STATES = ['writable', 'protected', 'unknown'];
const DECIDERS: Readonly<Record<ArrayProtection['by'], string>> = {
  bits: 'by the BP bits',
  locks: 'by individual locks',
  both: 'by the BP bits and individual locks',
  either: 'by the BP bits or individual locks',
};
/** Individual locks can cut the array into hundreds. */
const MOST_LISTED = 5;

function lengthOf({ length }: Stretch): string {
  return length % 2 ** 20 === 0 ? formatSize(length) : `${formatCount(length / 1024)} KiB`;
}

/** The array as a bar from address 0, and the same in words under it. */
export function renderProtection(
  { protection, sectors }: ChipState,
  size: number,
): TemplateResult | typeof nothing {
  if (sectors.length > 0) return nothing;
  if (!protection)
    return html`<section class="protection">
      <h3>Protection <span class="muted">not known for this part</span></h3>
    </section>`;
  const { by, stretches } = protection;
  const at = (address: number): string => formatHex(address, size > 2 ** 24 ? 8 : 6);
  const spanOf = ({ address, length }: Stretch): string => `${at(address)}–${at(address + length - 1)}`;
  const segment = (stretch: Stretch): TemplateResult =>
    html`<span
      class=${STATES[stretch.protected]}
      style=${styleMap({ flexGrow: stretch.length })}
      title="${spanOf(stretch)} ${STATES[stretch.protected]}"
    ></span>`;
  const line = (stretch: Stretch): TemplateResult =>
    html`<li>
      <span class="swatch ${STATES[stretch.protected]}"></span>
      <span class="mono">${spanOf(stretch)}</span> ${STATES[stretch.protected]}
      <span class="muted">${lengthOf(stretch)}</span>
    </li>`;
  const list = (some: readonly Stretch[]): TemplateResult =>
    html`<ul class="stretches">
      ${some.map(line)}
    </ul>`;
  const rest = stretches.slice(MOST_LISTED);
  return html`<section class="protection">
    <h3>Protection <span class="muted">${DECIDERS[by]}</span></h3>
    <div aria-hidden="true">
      <div class="bar" style=${styleMap({ '--count': 2 * stretches.length })}>${stretches.map(segment)}</div>
      <p class="ends mono muted"><span>${at(0)}</span><span>${at(size - 1)}</span></p>
    </div>
    ${list(stretches.slice(0, MOST_LISTED))}
    ${
      rest.length > 0
        ? html`<details>
            <summary>${rest.length} more</summary>
            ${list(rest)}
          </details>`
        : nothing
    }
  </section>`;
}
