import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { formatCount } from '../../src/signal/count.ts';
import { fetchOnDemand } from '../app/on-demand.ts';
import { baseStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { type Panel, PANELS, panelsOf } from './panels.ts';

/** The tabs under the waveform. */
@customElement('spi-tabs')
export class Tabs extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      }
      [role='tablist'] {
        display: flex;
        padding: 0 0.4em;
        overflow-x: auto;
        background: var(--spi-chrome);
        box-shadow: inset 0 -1px var(--spi-border);
      }
      [role='tab'] {
        height: 2.7em;
        padding: 0 0.8em;
        border: 0;
        border-radius: 0;
        background: none;
        color: var(--spi-muted);
        font-weight: 500;
      }
      [role='tab'][aria-selected='true'] {
        color: var(--spi-text);
        box-shadow: inset 0 -2px var(--spi-accent);
      }
      .count {
        padding: 0 0.5em;
        border-radius: 1em;
        background: var(--spi-hover);
        font-size: 0.88em;
      }
      [role='tabpanel'] {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      }
    `,
  ];

  private readonly elements = new Map<Panel, HTMLElement>();
  private panels = PANELS;
  private listedFor: Analysis | null = null;

  override willUpdate(): void {
    const { analysis } = this.state;
    if (analysis !== this.listedFor) this.panels = panelsOf((this.listedFor = analysis));
  }

  private get active(): Panel {
    return this.panels.find(({ tag }) => tag === this.state.tab) ?? this.panels[0];
  }

  override render(): TemplateResult {
    return html`
      <div role="tablist" aria-label="Results" @keydown=${this.moveByKey}>
        ${this.panels.map((panel) => this.renderTab(panel))}
      </div>
      <div id="panel" role="tabpanel" aria-labelledby=${this.active.tag}>${this.elementOf(this.active)}</div>
    `;
  }

  private renderTab(panel: Panel): TemplateResult {
    const isActive = panel === this.active;
    const count = this.state.analysis && panel.count?.(this.state.analysis);
    return html`<button
      id=${panel.tag}
      role="tab"
      aria-controls="panel"
      aria-selected=${isActive}
      tabindex=${isActive ? 0 : -1}
      @click=${() => this.workbench.update({ tab: panel.tag })}
    >
      ${panel.title} ${count ? html`<span class="count">${formatCount(count)}</span>` : nothing}
    </button>`;
  }

  /** The element comes to life when its definition arrives. */
  private elementOf(panel: Panel): HTMLElement {
    let element = this.elements.get(panel);
    if (!element) {
      element = Object.assign(document.createElement(panel.tag), { workbench: this.workbench });
      this.elements.set(panel, element);
      if (panel.load) void fetchOnDemand(this.workbench, `The ${panel.title} tab`, panel.load());
    }
    return element;
  }

  private moveByKey(event: KeyboardEvent): void {
    const index = this.panels.indexOf(this.active);
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % this.panels.length,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const panel = target === undefined ? undefined : this.panels.at(target);
    if (!panel) return;
    event.preventDefault();
    this.workbench.update({ tab: panel.tag });
    this.shadowRoot?.getElementById(panel.tag)?.focus();
  }
}
