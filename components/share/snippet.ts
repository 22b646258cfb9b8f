import { limitsToText } from '../../src/parts/limits.ts';
import type { Shared } from '../../src/session/share-link.ts';
import { formatDuration } from '../../src/signal/time.ts';

/** As the package names it. */
const SCRIPT = 'spiscope.js';

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
}

function indented(text: string, indent: string): string {
  return text.trimEnd().replace(/^(?=.)/gm, indent);
}

function inScript(type: string, text: string): string {
  return `  <script type="${type}">\n${indented(text, '    ')}\n  </script>`;
}

/** The HTML that shows the same in another page. */
export function snippetOf({ scenario, limits, partId, partFile, view }: Shared): string {
  const time = (ps: number): string => formatDuration(Math.round(ps), 16).replace(' ', '').replace('µ', 'u');
  const attributes = Object.entries({
    part: partId,
    limits: Object.entries(limitsToText(limits))
      .map(([symbol, value]) => `${symbol}=${value.replace(' ', '')}`)
      .join(', '),
    view: view && `${time(view.start)}..${time(view.end)}`,
  }).map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ''));
  // Nothing can be escaped inside a script, so text that could end one goes outside.
  const canEndScript = /<(\/?script|!--)/i.test(scenario);
  return [
    `<script src="${SCRIPT}" defer></script>`,
    `<spi-scope${attributes.join('')} editable>`,
    canEndScript ? indented(escaped(scenario), '  ') : inScript('text/spiscope', scenario),
    ...(partFile === undefined ? [] : [inScript('text/spiscope-part', partFile.replaceAll('<', '\\u003c'))]),
    '</spi-scope>',
  ].join('\n');
}
