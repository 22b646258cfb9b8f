import { css } from 'lit';

export const ROW_HEIGHT = 20;

const counterMark = css`
  .counter {
    outline: 1.5px dashed var(--spi-text);
    outline-offset: -1px;
  }
`;

export const memoryGridStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  [role='grid'] {
    overflow: auto;
    overflow-anchor: none;
  }
  .window {
    position: sticky;
    top: 0;
    min-width: max-content;
    overflow: hidden;
    cursor: default;
    user-select: none;
  }
  [role='row'] {
    display: flex;
    height: ${ROW_HEIGHT}px;
    padding: 0 1em;
    line-height: ${ROW_HEIGHT}px;
  }
  [role='row'] > :first-child {
    width: calc(var(--address-digits) * 1ch + 2.5ch);
    color: var(--spi-muted);
  }
  .head {
    position: relative;
    z-index: 1;
    background: var(--spi-surface);
    box-shadow: inset 0 -1px var(--spi-border);
    color: var(--spi-muted);
  }
  [role='grid']:focus-visible .head {
    box-shadow: inset 0 -2px var(--spi-accent);
  }
  .byte {
    width: 3.1ch;
    text-align: center;
  }
  .byte:nth-child(10) {
    margin-left: 1ch;
  }
  .text {
    display: flex;
    margin-left: 2ch;
  }
  .text > span {
    width: 1.45ch;
    text-align: center;
  }
  .data:not(.changed) {
    font-weight: 600;
  }
  .active {
    outline: 1px solid var(--spi-text);
    outline-offset: -1px;
  }
  ${counterMark}
`;

export const memoryStyles = css`
  .panel {
    display: grid;
    grid-template: auto auto minmax(4em, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
  header,
  form,
  label,
  footer,
  .legend {
    display: flex;
    align-items: center;
    gap: 0.3em 0.4em;
  }
  header,
  footer,
  .legend {
    flex-wrap: wrap;
    column-gap: 1em;
  }
  header,
  footer {
    padding: 0.35em 1em;
  }
  footer {
    border-top: 1px solid var(--spi-border);
  }
  .moment,
  .detail {
    margin-right: auto;
  }
  input[type='checkbox'] {
    height: auto;
    margin: 0;
    accent-color: var(--spi-accent);
  }
  input[name='address'] {
    width: 9.5em;
  }
  .strip {
    display: flex;
    align-items: center;
    gap: 1em;
    padding: 0 1em 0.3em;
  }
  .overview {
    position: relative;
    display: flex;
    flex: 1;
    height: 14px;
    border: 1px solid var(--spi-border);
    cursor: pointer;
  }
  .overview.unknown > .erased {
    background: var(--spi-surface);
  }
  .overview > span {
    flex: 1;
  }
  .overview > .data {
    background: var(--spi-accent);
  }
  .overview > i {
    position: absolute;
    top: -6px;
    border: 5px solid transparent;
    border-top: 7px solid var(--spi-text);
    translate: -50%;
    pointer-events: none;
  }
  /* Colour and pattern are the content here. */
  @media (forced-colors: active) {
    .overview {
      forced-color-adjust: none;
    }
  }
  .legend {
    color: var(--spi-muted);
    font-size: 0.9em;
  }
  .legend .mono {
    padding: 0.1em 0.3em;
  }
  ${counterMark}
`;
