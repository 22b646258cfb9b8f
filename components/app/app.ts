import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { icon } from '../common/icons.ts';
import '../common/split.ts';
import { baseStyles } from '../common/styles.ts';
import type { ExportMenu } from '../export/export-menu.ts';
import '../panels/tabs.ts';
import type { ShareDialog } from '../share/share-dialog.ts';
import '../source/source-pane.ts';
import { isOutOfDate } from '../state/state.ts';
import { Workbench } from '../state/workbench.ts';
import { appStyles } from './app.styles.ts';
import { FileDropController } from './file-drop.ts';
import './header.ts';
import type { Help } from './help.ts';
import { ListenerController } from './listener.ts';
import { watchMedia } from './media-query.ts';
import './messages.ts';
import { fetchOnce, fetchOnDemand } from './on-demand.ts';
import { PageKeysController } from './page-keys.ts';
import { openServedFiles } from './served-files.ts';
import './stage.ts';
import type { Stage } from './stage.ts';
import { ThemeController, themeStyles } from './theme.ts';

/** Where the two dividers start, in percent. A lesson's text needs room beside the editor. */
const SHARES = {
  wide: { lesson: { source: 35, waveform: 62 }, other: { source: 27, waveform: 62 } },
  upright: { lesson: { source: 43, waveform: 66 }, other: { source: 27, waveform: 56 } },
};

/** The whole page. It lays out the other elements, which share its workbench. */
@customElement('spi-app')
export class App extends LitElement {
  static override styles = [baseStyles, themeStyles, appStyles];

  @query('spi-stage') private stage?: Stage;
  @query('spi-help') private help?: Help;
  private readonly workbench = new Workbench();
  private readonly themes = new ThemeController(this, () => this.stage?.waveform?.refreshTheme());
  /** On an upright tablet the waveform and the tables need the whole width. */
  private readonly isUpright = watchMedia(this, '(width < 900px) and (orientation: portrait)');
  private readonly drop = new FileDropController(
    this,
    (files) => void this.workbench.open({ files, settings: {} }),
    () => this.workbench.expectFiles(),
  );

  constructor() {
    super();
    this.addController(new PageKeysController(this.ownerDocument, (event) => this.handleKey(event)));
    this.addController(new ListenerController(window, 'hashchange', () => void this.followAddress()));
    this.workbench.subscribe(() => this.requestUpdate());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.workbench.state.analysis) void this.workbench.showScenario();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.workbench.dispose();
  }

  override render(): TemplateResult {
    const { workbench } = this;
    const isLesson = workbench.state.source === 'scenario' && workbench.draft.origin === 'lesson';
    const shares = SHARES[this.isUpright.matches ? 'upright' : 'wide'][isLesson ? 'lesson' : 'other'];
    const results = classMap({ 'out-of-date': isOutOfDate(workbench.state) });
    return html`
      <spi-header .workbench=${workbench}>${this.renderButtons()}</spi-header>
      <main>
        <spi-split
          label="Size of the scenario or capture pane"
          position=${shares.source}
          ?stacked=${this.isUpright.matches}
        >
          <spi-source-pane slot="start" .workbench=${workbench}></spi-source-pane>
          <spi-split
            slot="end"
            class=${results}
            label="Height of the waveform"
            position=${shares.waveform}
            stacked
          >
            <spi-stage slot="start" .workbench=${workbench}></spi-stage>
            <spi-tabs slot="end" .workbench=${workbench}></spi-tabs>
          </spi-split>
        </spi-split>
        <spi-messages .workbench=${workbench}></spi-messages>
      </main>
      <spi-pin-dialog .workbench=${workbench}></spi-pin-dialog>
      ${workbench.state.referenceEntry === null ? nothing : html`<spi-reference .workbench=${workbench}></spi-reference>`}
      <spi-help></spi-help>
      <spi-share-dialog .workbench=${workbench}></spi-share-dialog>
      <spi-export-menu .workbench=${workbench}></spi-export-menu>
      <div class="drop" ?hidden=${!this.drop.isOver}>
        <strong>Drop a capture, a scenario, a part file or a limit file</strong>
        <span>It is read here, and never leaves this browser.</span>
      </div>
    `;
  }

  protected override firstUpdated(): void {
    void openServedFiles(this.workbench);
    void this.followAddress();
    // After the first paint, so that starting the worker does not hold it up.
    requestAnimationFrame(() => setTimeout(() => this.isConnected && this.workbench.expectEdits()));
  }

  protected override updated(): void {
    if (this.workbench.state.referenceEntry !== null)
      fetchOnce(this.workbench, 'The reference', () => import('../reference/reference.ts'));
  }

  private renderButtons(): TemplateResult {
    const isDark = this.themes.theme === 'dark';
    const themeLabel = `Use the ${isDark ? 'light' : 'dark'} theme`;
    const share = (): Promise<void> =>
      this.showDialog('spi-share-dialog', 'Sharing', import('../share/share-dialog.ts'));
    const save = (): Promise<void> =>
      this.showDialog('spi-export-menu', 'The exports', import('../export/export-menu.ts'));
    return html`
      <button
        class="quiet"
        title="Copy a link to this scenario, or embed it"
        aria-haspopup="dialog"
        @click=${share}
      >
        Share
      </button>
      <button class="quiet" title="Save a picture, a VCD or a report" aria-haspopup="dialog" @click=${save}>
        Export
      </button>
      <button class="quiet" title=${themeLabel} aria-label=${themeLabel} @click=${() => this.themes.toggle()}>
        ${icon(isDark ? 'sun' : 'moon')}
      </button>
      <button class="quiet" title="Help (?)" aria-label="Help" @click=${() => this.showHelp()}>
        ${icon('question')}
      </button>
    `;
  }

  private async showDialog(tag: string, name: string, code: Promise<object>): Promise<void> {
    const dialog = this.renderRoot.querySelector<ShareDialog | ExportMenu>(tag);
    if (!dialog || !(await fetchOnDemand(this.workbench, name, code))) return;
    dialog.waveform = this.stage?.waveform;
    await dialog.show();
  }

  private async showHelp(): Promise<void> {
    if (await fetchOnDemand(this.workbench, 'The help', import('./help.ts'))) await this.help?.show();
  }

  private async followAddress(): Promise<void> {
    const { workbench, stage } = this;
    if (!stage || !location.hash.startsWith('#share=')) return;
    const reader = await fetchOnDemand(workbench, 'The reader of links', import('../share/open-link.ts'));
    await reader?.openLink(workbench, stage);
  }

  private handleKey(event: KeyboardEvent): void {
    const { progress, notice } = this.workbench.state;
    if (event.key === '?') void this.showHelp();
    else if (event.key === 'Escape' && progress) this.workbench.cancel();
    else if (event.key === 'Escape' && notice) this.workbench.update({ notice: null });
    else this.stage?.offerKey(event);
  }
}
