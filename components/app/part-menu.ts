import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { formatSize } from '../../src/parts/sizes.ts';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { shownName } from '../common/user-text.ts';
import { type Choice, type Choices, Combobox, comboboxStyles, type FieldTexts } from '../source/combobox.ts';
import { filePicker } from '../source/file-picker.ts';
import { type ListedPart, listedPart } from '../state/listed-part.ts';
import { removeOwnPart } from '../state/own-parts.ts';
import { PART_LIST } from '../state/part-list.prebuilt.ts';
import { chosenPartId, LINK_PART, OWN_PART, type OwnPart, type State } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';
import { fetchOnDemand } from './on-demand.ts';
import { partMenuStyles } from './part-menu.styles.ts';
import { idBytes, matchesPart } from './part-search.ts';

function describe({ id, maker, size }: ListedPart): string {
  return [id.startsWith(OWN_PART) && 'Your part', maker && shownName(maker), size && formatSize(size)]
    .filter(Boolean)
    .join(', ');
}

function renderRow(name: string, note: string, isChosen = false): TemplateResult {
  return html`${isChosen ? icon('tick') : nothing}
    <span class="name">${name} <span class="muted">${note}</span></span>
    ${isChosen ? html`<span class="spoken">, chosen</span>` : nothing}`;
}

/** The built-in parts and the user's own, found by name, maker or ID, with the ways to load and remove one. */
@customElement('spi-part-menu')
export class PartMenu extends Combobox {
  static override styles = [baseStyles, comboboxStyles, partMenuStyles];

  @property({ attribute: false }) workbench!: Workbench;
  @property({ attribute: false }) state!: State;
  /** The reader of part files, fetched for a list that has one. Until then they are found by name. */
  @state() private reader?: typeof import('../../src/worker/stored-part.ts');
  private loading?: Promise<void>;
  private readonly listed = new WeakMap<OwnPart, ListedPart>();

  protected get texts(): FieldTexts {
    const { analysis, ownParts } = this.state;
    const id = chosenPartId(this.state);
    const chosen = [...ownParts, ...PART_LIST].find((part) => part.id === id);
    const how = analysis?.partChoice === 'chosen' ? 'automatic' : analysis?.partChoice;
    const automatic = analysis ? `${shownName(analysis.part.name)} (${how})` : 'Automatic';
    const value = chosen ? shownName(chosen.name) : automatic;
    return { label: 'Part', listLabel: 'Parts', value, placeholder: 'Name, maker or ID' };
  }

  override render(): TemplateResult {
    const { workbench } = this;
    const own = this.state.ownParts.find(({ id }) => id === chosenPartId(this.state) && id !== LINK_PART);
    const remove = (part: OwnPart): TemplateResult =>
      html`<button
        class="quiet"
        title="Remove this part"
        aria-label="Remove ${part.name}"
        @click=${() => removeOwnPart(workbench, part)}
      >
        ${icon('close')}
      </button>`;
    return html`${super.render()}<span class="arrow">${icon('next')}</span>
      ${filePicker('part-files', (files) => workbench.openOwnFiles(files))} ${own ? remove(own) : nothing}`;
  }

  protected override willUpdate(): void {
    if (this.isOpen && this.state.ownParts.length > 0) this.loading ??= this.loadReader();
  }

  protected choicesFor(query: string): Choices {
    const chosen = chosenPartId(this.state);
    const own = this.state.ownParts.map((part) => this.listingOf(part));
    const found = [...own, ...PART_LIST].filter((part) => matchesPart(part, query));
    const choices = found.map((part) => this.choiceOf(part));
    const load: Choice = {
      content: renderRow('Load a part file…', ''),
      choose: () => this.renderRoot.querySelector<HTMLElement>('#part-files')?.click(),
    };
    const typed = query.trim().toLowerCase();
    const isWhole = typed === '';
    // A lone "a" is more likely the start of a part's name.
    if (typed !== 'a' && 'automatic'.startsWith(typed)) {
      choices.unshift({
        content: renderRow('Automatic', 'By the scenario or the capture', chosen === undefined),
        choose: () => void this.workbench.choosePart(undefined),
      });
    }
    if (choices.length === 0)
      return {
        choices: [load],
        preferred: -1,
        remark: 'No part matches. Automatic also reads chips that are not listed.',
      };
    return {
      choices: [...choices, load],
      preferred: isWhole ? found.findIndex(({ id }) => id === chosen) + 1 : 0,
    };
  }

  private choiceOf(part: ListedPart): Choice {
    const ids = new Set(part.jedecIds.map((id) => idBytes(id.slice(0, 3)).join(' ').toUpperCase()));
    return {
      content: html`${renderRow(shownName(part.name), describe(part), part.id === chosenPartId(this.state))}
        <span class="id mono muted">${[...ids].map((id) => html`<span>${id}</span> `)}</span>`,
      choose: () => void this.workbench.choosePart(part.id),
    };
  }

  private listingOf(own: OwnPart): ListedPart {
    const { id, name, text } = own;
    const read = this.listed.has(own) ? undefined : this.reader?.readStoredPart(text);
    if (read) this.listed.set(own, { ...listedPart(read), id, name });
    return this.listed.get(own) ?? { id, name, jedecIds: [] };
  }

  private async loadReader(): Promise<void> {
    const code = import('../../src/worker/stored-part.ts');
    this.reader = await fetchOnDemand(this.workbench, 'The reader of part files', code);
  }
}
