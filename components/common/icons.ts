import { html, type TemplateResult } from 'lit';

const CIRCLE = 'M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 1 0 0-12.5';

const PATHS = {
  ring: CIRCLE,
  cross: `${CIRCLE}M5.75 5.75l4.5 4.5M10.25 5.75l-4.5 4.5`,
  tick: `${CIRCLE}M5.25 8.25l2 2l3.5-4`,
  question: `${CIRCLE}M6.25 6.5a1.75 1.75 0 1 1 2.6 1.5c-.6.35-.85.6-.85 1.1M8 11.4v.1`,
  info: `${CIRCLE}M8 7.5V11M8 5v.1`,
  triangle: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
  dash: 'M5 8h6',
  close: 'M4 4l8 8M12 4l-8 8',
  previous: 'M10 3.5L5.5 8l4.5 4.5',
  next: 'M6 3.5L10.5 8L6 12.5',
  folder: 'M1.75 3.25h4.5l1.5 1.75h6.5v7.75h-12.5z',
  moon: 'M13.5 9.5A5.75 5.75 0 1 1 6.5 2.5a4.75 4.75 0 0 0 7 7',
  sun: 'M8 5.25a2.75 2.75 0 1 0 0 5.5a2.75 2.75 0 1 0 0-5.5M8 1.5v1.25M8 13.25v1.25M1.5 8h1.25M13.25 8h1.25M3.4 3.4l.9.9M11.7 11.7l.9.9M3.4 12.6l.9-.9M11.7 4.3l.9-.9',
  play: 'M4.5 3v10l8.5-5z',
  pause: 'M4.25 3.25h2v9.5h-2zM9.75 3.25h2v9.5h-2z',
  back: 'M4 4v8M12 4v8L6.5 8z',
  forward: 'M12 4v8M4 4v8l5.5-4z',
  pulses: 'M1 11h3V5h4v6h4V5h3',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]}></path></svg>`;
}
