import { css, type CSSResult, type ReactiveController, type ReactiveElement, unsafeCSS } from 'lit';
import { INKS, PALETTE } from '../../src/render/palette.ts';
import { monoFonts } from './fonts.ts';
import { watchMedia } from './media-query.ts';

type Theme = 'light' | 'dark';

const STORAGE_KEY = 'spiscope.v1.theme';

function inksOf(shade: 0 | 1): CSSResult {
  return unsafeCSS(INKS.map((ink) => `--spi-${ink}: ${PALETTE[ink][shade]};`).join(''));
}

/** Plain colours rather than light-dark(), which a canvas cannot read. */
export const themeStyles = css`
  :host {
    color-scheme: light;
    ${inksOf(0)}
    --spi-chrome: #f5f6f8;
    --spi-hover: #eceff3;
    --spi-selected: #e8f0fc;
    --spi-prose: Inter, system-ui, sans-serif;
    --spi-mono: ${monoFonts};
  }
  :host([data-theme='dark']) {
    color-scheme: dark;
    ${inksOf(1)}
    --spi-chrome: #191e26;
    --spi-hover: #222934;
    --spi-selected: #1a2a42;
  }
`;

/** Follows the system's theme until the user picks the other one, and remembers that choice. */
export class ThemeController implements ReactiveController {
  private readonly systemIsDark: MediaQueryList;
  private chosen = loadChoice();

  constructor(
    private readonly host: ReactiveElement,
    private readonly onChange: () => void,
  ) {
    this.systemIsDark = watchMedia(host, '(prefers-color-scheme: dark)');
    host.addController(this);
  }

  get theme(): Theme {
    return this.chosen ?? this.systemTheme;
  }

  private get systemTheme(): Theme {
    return this.systemIsDark.matches ? 'dark' : 'light';
  }

  toggle(): void {
    const next = this.theme === 'dark' ? 'light' : 'dark';
    this.chosen = next === this.systemTheme ? null : next;
    saveChoice(this.chosen);
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    if (this.host.dataset.theme === this.theme) return;
    this.host.dataset.theme = this.theme;
    this.onChange();
  }
}

function loadChoice(): Theme | null {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : null;
  } catch {
    return null;
  }
}

function saveChoice(theme: Theme | null): void {
  try {
    if (theme) localStorage.setItem(STORAGE_KEY, theme);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Where storage is forbidden, the choice lasts until the page closes.
  }
}
