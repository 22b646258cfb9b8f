import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import type { State } from './state.ts';
import type { Workbench } from './workbench.ts';

/** An element that renders again whenever the page's state changes. */
export class WorkbenchElement extends LitElement {
  @property({ attribute: false }) workbench!: Workbench;
  private unsubscribe?: () => void;

  protected get state(): State {
    return this.workbench.state;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
    this.unsubscribe = undefined;
  }

  protected override update(changed: PropertyValues): void {
    if (this.isConnected) this.unsubscribe ??= this.workbench.subscribe(() => this.requestUpdate());
    super.update(changed);
  }
}
