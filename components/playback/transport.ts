import { html, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { narrate } from '../../src/analysis/query/narrate.ts';
import { type Direction, STEP_SIZES } from '../../src/analysis/query/steps.ts';
import type { TimeSpan } from '../../src/signal/time.ts';
import { ListenerController } from '../app/listener.ts';
import { fetchOnDemand, SIGNS_OF_A_USER } from '../app/on-demand.ts';
import { PageKeysController } from '../app/page-keys.ts';
import { icon } from '../common/icons.ts';
import { spokenAtRest } from '../common/spoken.ts';
import { baseStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { Player, SPEEDS } from './player.ts';
import { transportStyles } from './transport.styles.ts';

const STEP_KEYS = { back: '[', forward: ']' } as const;
const HINT = 'Play to watch the chip work, or step with [ and ].';
/** Space presses these. */
const PRESSABLE = 'button, summary, [role=button], [role=checkbox], [role=option], [role=tab]';

/** The playback bar: it steps the page's cursor, and says what the chip does there. */
@customElement('spi-transport')
export class Transport extends WorkbenchElement {
  static override styles = [baseStyles, transportStyles];

  /** Its view follows the play head. */
  @property({ attribute: false }) waveform?: { view: TimeSpan };
  @query('.play') private playButton?: HTMLButtonElement;
  private readonly player = new Player(this);
  private narrate?: typeof narrate;
  private loading?: Promise<void>;

  constructor() {
    super();
    this.addController(new PageKeysController(this.ownerDocument, (event) => this.handleKey(event)));
    for (const type of SIGNS_OF_A_USER)
      this.addController(new ListenerController(window, type, () => this.load(), { capture: true }));
  }

  protected override willUpdate(): void {
    if (this.state.cursor !== null) this.load();
  }

  override render(): TemplateResult {
    const { analysis, cursor } = this.state;
    const { isPlaying, size, speed } = this.player;
    const sentence = analysis && cursor !== null ? this.narrate?.(analysis, cursor, size) : '';
    const action = isPlaying ? 'Pause' : 'Play';
    return html`<div class="bar" role="group" aria-label="Playback" @click=${this.keepKeysWorking}>
      <div class="buttons">
        ${this.renderStep('back', -1)}
        <button
          class="quiet play"
          title="${action} (Space)"
          aria-label=${action}
          aria-keyshortcuts="Space"
          @click=${() => this.player.toggle()}
        >
          ${icon(isPlaying ? 'pause' : 'play')}
        </button>
        ${this.renderStep('forward', 1)}
      </div>
      <div class="sizes" role="group" aria-label="Step size">
        ${STEP_SIZES.map(
          (each) =>
            html`<button
              title="Step by ${each}"
              aria-pressed=${each === size}
              @click=${() => this.player.choose({ size: each })}
            >
              ${each}
            </button>`,
        )}
      </div>
      <select aria-label="Steps a second" title="Steps a second" @change=${this.chooseSpeed}>
        ${SPEEDS.map((each) => html`<option value=${each} ?selected=${each === speed}>${each}/s</option>`)}
      </select>
      <p class="sentence ${sentence ? '' : 'muted'}" aria-hidden="true">${sentence || HINT}</p>
      ${spokenAtRest(sentence || HINT)}
      <button class="link" @click=${() => this.workbench.update({ tab: 'spi-chip-state' })}>
        Show chip state
      </button>
    </div>`;
  }

  private load(): void {
    this.loading ??= fetchOnDemand(
      this.workbench,
      'The narration',
      import('../../src/analysis/query/narrate.ts'),
    ).then((module) => {
      this.narrate = module?.narrate;
      this.requestUpdate();
    });
  }

  /** At an end it is only marked as disabled, since a disabled button would drop the focus. */
  private renderStep(name: keyof typeof STEP_KEYS, direction: Direction): TemplateResult {
    return html`<button
      class="quiet"
      title="Step ${name} (${STEP_KEYS[name]})"
      aria-label="Step ${name}"
      aria-keyshortcuts=${STEP_KEYS[name]}
      aria-disabled=${this.player.stopBeyond(direction) === null}
      @click=${() => this.player.step(direction)}
    >
      ${icon(name)}
    </button>`;
  }

  private chooseSpeed({ target }: Event): void {
    this.player.choose({ speed: Number((target as HTMLSelectElement).value) });
  }

  /** After a click with the mouse, Space should play, and not press the same button again. */
  private keepKeysWorking({ detail, target }: MouseEvent): void {
    if (detail > 0 && (target as Element).closest('button')) this.playButton?.focus();
  }

  private handleKey(event: KeyboardEvent): void {
    const [target] = event.composedPath();
    if (event.key === STEP_KEYS.back) this.player.step(-1);
    else if (event.key === STEP_KEYS.forward) this.player.step(1);
    else if (event.key !== ' ' || (target instanceof Element && target.matches(PRESSABLE))) return;
    else if (!event.repeat) this.player.toggle();
    event.preventDefault();
  }
}
