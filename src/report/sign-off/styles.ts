import { PALETTE } from '../../render/palette.ts';
import { markup } from '../markup.ts';

const colours = Object.entries(PALETTE).map(([ink, [light]]) => `--${ink}: ${light};`);

/** Light in any theme, like the paper that it ends up on. */
export const STYLES = markup`
:root { color-scheme: light; ${colours.join(' ')} }
* { box-sizing: border-box; }
body { max-width: 1048px; margin: 0 auto; padding: 32px 24px 48px; background: var(--surface); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; print-color-adjust: exact; }
h1 { margin: 0; font-size: 1em; color: var(--muted); }
h2 { margin: 0.2em 0 0.5em; font-size: 1.7em; line-height: 1.25; }
h3 { margin: 1.9em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1px solid var(--border); font-size: 1.15em; }
h4 { margin: 0; font-size: 1em; }
h2, h3, h4 { break-after: avoid; }
p, ul { margin: 0.4em 0; }
ul { padding-left: 1.2em; }
a { color: var(--accent); }
nav + section, section + section { margin-top: 4em; break-before: page; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.25em 1.6em; margin: 1.2em 0 0; }
dt, .muted, .note, .unknown, .unmeasured, footer { color: var(--muted); }
dd { margin: 0; }
.pass { color: var(--ok); }
.fail, .error, .unusable { color: var(--error); }
.inconclusive, .warning { color: var(--warning); }
.badge { font-weight: 600; white-space: nowrap; }
.verdict { padding: 0.7em 1em; border: 1px solid; border-left-width: 6px; border-radius: 6px; }
.verdict .badge { margin-right: 0.7em; font-size: 1.25em; }
.verdict .words { color: var(--text); }
.answers { margin-bottom: 0.8em; font-size: 1em; }
.answers td:last-child { width: 100%; padding-right: 0; }
nav .scroll td:first-child { width: 30%; min-width: 10em; overflow-wrap: anywhere; }
nav td:nth-child(2) .badge { white-space: normal; }
.borrowed { padding: 0 0.4em; border: 1px dashed; border-radius: 4px; color: var(--warning); font-weight: 600; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.92em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35em 0.9em 0.35em 0; border-bottom: 1px solid var(--border); text-align: left; vertical-align: baseline; }
.scroll th, .scroll td { overflow-wrap: normal; }
tbody th { white-space: nowrap; }
thead th { color: var(--muted); font-weight: 500; }
.number { text-align: right; white-space: nowrap; }
small { display: block; color: var(--muted); font-size: 0.9em; }
article, figure { margin: 1.3em 0; }
article, figure, tr { break-inside: avoid; }
article.consequence { margin-left: 1.5em; }
img { display: block; width: 100%; height: auto; margin-top: 0.5em; border: 1px solid var(--border); border-radius: 6px; }
footer { margin-top: 3em; font-size: 0.88em; }
@media (width < 560px) {
  .answers tr { display: flex; flex-wrap: wrap; padding: 0.35em 0; border-bottom: 1px solid var(--border); }
  .answers th, .answers td { padding-block: 0; border: 0; }
  .verdict .badge { white-space: normal; }
}
@page { margin: 14mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 9.5pt; }
  a { color: inherit; text-decoration: none; }
  .scroll { overflow: visible; }
  table { font-size: 8pt; }
}
`;
