import { css, unsafeCSS } from 'lit';
import { INKS, PALETTE } from '../../src/render/palette.ts';
import { monoFonts } from '../app/fonts.ts';

const colours = INKS.map((ink) => `--spi-${ink}: light-dark(${PALETTE[ink].join(', ')});`).join('');

export const scopeStyles = css`
  :host {
    ${unsafeCSS(colours)}
    --spi-mono: ${monoFonts};
    display: block;
    min-width: 0;
    margin-block: 1em;
    font:
      13px / 1.45 system-ui,
      sans-serif;
  }
  :host([hidden]) {
    display: none;
  }
  :host([theme='light']) {
    color-scheme: light;
  }
  :host([theme='dark']) {
    color-scheme: dark;
  }
  :host([theme='system']) {
    color-scheme: light dark;
  }
  .frame {
    --spi-chrome: color-mix(in srgb, var(--spi-text) 4%, var(--spi-surface));
    --spi-hover: color-mix(in srgb, var(--spi-text) 10%, var(--spi-surface));
    overflow: hidden;
    border: 1px solid var(--spi-border);
    border-radius: 8px;
    background: var(--spi-surface);
    color: var(--spi-text);
    /* What a page's prose may hand down. */
    direction: ltr;
    font-variant-ligatures: none;
    letter-spacing: normal;
    word-spacing: normal;
    text-align: left;
    text-indent: 0;
    text-transform: none;
    white-space: normal;
    overflow-wrap: anywhere;
    scrollbar-color: var(--spi-border) transparent;
  }
  .bar {
    display: flex;
    align-items: center;
    min-height: 2.75em;
    padding: 0.3em 0.4em 0.3em 0.9em;
    background: var(--spi-chrome);
  }
  .verdict,
  .title {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.7em;
  }
  .verdict .status,
  .findings li .link {
    font-weight: 600;
  }
  .verdict .status {
    white-space: normal;
  }
  .detail:empty {
    display: none;
  }
  .status span::first-letter {
    text-transform: uppercase;
  }
  spi-waveform {
    height: var(--spi-height, 340px);
  }
  spi-waveform,
  .editor + .bar,
  .findings,
  .errors:has(p) {
    border-top: 1px solid var(--spi-border);
  }
  .out-of-date {
    color: var(--spi-muted);
    filter: grayscale(1);
  }
  .errors:has(p) {
    padding: 0.6em 0.9em;
    color: var(--spi-error);
  }
  .errors p {
    white-space: pre-line;
  }
  .findings {
    container-type: inline-size;
  }
  .findings li,
  .summary,
  details {
    padding: 0.5em 0.9em;
  }
  .findings li,
  .summary {
    border-bottom: 1px solid var(--spi-border);
  }
  .findings p {
    margin-top: 0.15em;
  }
  [aria-current='true'] {
    box-shadow: inset 3px 0 var(--spi-accent);
  }
  summary {
    width: fit-content;
    color: var(--spi-muted);
    cursor: pointer;
  }
  table {
    margin-top: 0.3em;
    border-collapse: collapse;
    color: inherit;
    font: inherit;
    overflow-wrap: normal;
  }
  th,
  td {
    padding: 0.15em min(1.4em, 1.5cqw) 0.15em 0;
    font-weight: 600;
    text-align: left;
    vertical-align: middle;
  }
  td {
    font-weight: normal;
  }
  td:not(:last-child) {
    white-space: nowrap;
  }
  .findings .status {
    display: flex;
  }
  details {
    overflow-x: auto;
  }
  .editor {
    max-height: 19em;
    overflow-y: auto;
    scroll-padding-block: 0.6em;
    line-height: 1.6;
  }
  .editor:focus-within {
    box-shadow: inset 3px 0 var(--spi-accent);
  }
  .editor > div {
    position: relative;
  }
  .editor ol,
  textarea {
    margin: 0;
    padding: 0.6em 0.8em 0.6em 3.2em;
  }
  .editor li,
  textarea {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .editor li {
    display: block;
    min-height: 1.6em;
    counter-increment: line;
  }
  .editor li::before {
    position: absolute;
    left: 0;
    width: 2.3em;
    color: var(--spi-muted);
    text-align: right;
    white-space: nowrap;
    content: counter(line);
  }
  /* Bold letters may be wider than those of the text area above them. */
  .editor span {
    font-weight: normal;
  }
  .wrong {
    text-decoration: underline wavy var(--spi-error);
    text-underline-offset: 0.25em;
  }
  textarea,
  textarea:focus-visible {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: hidden;
    border: 0;
    outline: none;
    background: none;
    color: transparent;
    caret-color: var(--spi-text);
    font: inherit;
    resize: none;
  }
  textarea::selection {
    background: color-mix(in srgb, var(--spi-accent) 25%, transparent);
  }
`;
