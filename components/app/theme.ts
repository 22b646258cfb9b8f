import { css, type ReactiveController, type ReactiveElement } from 'lit';
import { MediaQueryController } from './media-query.ts';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'spiscope.v1.theme';

/** Plain colours rather than light-dark(), which a canvas cannot read. */
export const themeStyles = css`
  :host {
    color-scheme: light;
    --spi-surface: #ffffff;
    --spi-chrome: #f5f6f8;
    --spi-hover: #eceff3;
    --spi-selected: #e8f0fc;
    --spi-text: #1b222c;
    --spi-muted: #596474;
    --spi-border: #d6dbe2;
    --spi-accent: #1c62c9;
    --spi-error: #c0262d;
    --spi-warning: #8f5a00;
    --spi-ok: #17733f;
    --spi-mono: ui-monospace, 'SF Mono', 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  }
  :host([data-theme='dark']) {
    color-scheme: dark;
    --spi-surface: #12161c;
    --spi-chrome: #191e26;
    --spi-hover: #222934;
    --spi-selected: #1a2a42;
    --spi-text: #dfe5ed;
    --spi-muted: #97a3b4;
    --spi-border: #2e3744;
    --spi-accent: #72adff;
    --spi-error: #ff8580;
    --spi-warning: #e8b454;
    --spi-ok: #62cd8f;
  }
`;

/** Follows the system's theme until the user picks the other one, and remembers that choice. */
export class ThemeController implements ReactiveController {
  private readonly systemIsDark: MediaQueryController;
  private chosen = loadChoice();

  constructor(
    private readonly host: ReactiveElement,
    private readonly onChange: () => void,
  ) {
    this.systemIsDark = new MediaQueryController(host, '(prefers-color-scheme: dark)');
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
