import { css, unsafeCSS } from 'lit';
import { type Ink, INKS, PALETTE } from '../../src/render/palette.ts';

const SYSTEM_INKS: Partial<Record<Ink, string>> = {
  surface: 'Canvas',
  text: 'CanvasText',
  muted: 'CanvasText',
  trace: 'CanvasText',
  border: 'GrayText',
};

const inkRules = INKS.map(
  (ink) => `[data-ink='${ink}'] { color: var(--spi-${ink}, light-dark(${PALETTE[ink].join(', ')})); }`,
);

export const styles = css`
  :host {
    display: block;
    position: relative;
    height: 420px;
    min-height: 280px;
    overflow: hidden;
    /* A larger size magnifies the figure. */
    font-size: 13px;
  }

  :host([hidden]) {
    display: none;
  }

  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    touch-action: pan-y;
    user-select: none;
    outline: none;
  }

  canvas:focus-visible {
    outline: 2px solid var(--spi-accent, light-dark(${unsafeCSS(PALETTE.accent.join(', '))}));
    outline-offset: -2px;
  }

  .unseen {
    position: absolute;
    opacity: 0;
    pointer-events: none;
  }

  /* The browser resolves each colour here, and the end of a transition tells that one has changed. */
  [data-ink] {
    transition: color 1ms;
    forced-color-adjust: none;
  }

  ${unsafeCSS(inkRules.join('\n'))}

  @media (forced-colors: active) {
    [data-ink] {
      /* The inks that carry meaning keep their hue, in the shade that suits the system's background. */
      color-scheme: light dark;
      ${unsafeCSS(INKS.map((ink) => `--spi-${ink}: ${SYSTEM_INKS[ink] ?? 'initial'};`).join(' '))}
    }
  }
`;
