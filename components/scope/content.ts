import type { ReactiveController, ReactiveElement } from 'lit';

const SCENARIO_SCRIPT = ':scope > script[type="text/spiscope" i]';
const PART_SCRIPT = ':scope > script[type="text/spiscope-part" i]';

/** Drops the indentation that all lines share, and the blank lines at either end. */
function dedent(text: string): string {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const first = lines.findIndex((line) => line.trim() !== '');
  // Text that starts right after the tag says nothing about the indentation.
  const indent = lines
    .slice(1)
    .map((line) => line.search(/\S/))
    .reduce((least, depth) => (depth < 0 ? least : Math.min(least, depth)), Infinity);
  return lines
    .map((line, index) => (index === 0 ? line.trimStart() : line.slice(indent)))
    .slice(Math.max(0, first))
    .join('\n');
}

/** Reads what the page wrote between an element's tags, and tells when that changes. */
export class ContentController implements ReactiveController {
  private known?: string;

  constructor(
    private readonly host: ReactiveElement,
    onChange: () => void,
  ) {
    host.addController(this);
    new MutationObserver(() => {
      const { known } = this;
      if (known !== undefined && known !== JSON.stringify(this.read())) onChange();
    }).observe(host, { childList: true, characterData: true, subtree: true });
  }

  /** With the script in the head, an element exists before the parser has reached its text. */
  get isComplete(): boolean {
    return this.host.ownerDocument.readyState !== 'loading';
  }

  hostConnected(): void {
    const { host } = this;
    if (!this.isComplete)
      host.ownerDocument.addEventListener('readystatechange', () => host.requestUpdate(), { once: true });
  }

  read(): { scenario: string; partFile: string | undefined } {
    const { host } = this;
    const part = host.querySelector(PART_SCRIPT);
    const script = host.querySelector(SCENARIO_SCRIPT);
    const nodes = script ? [script] : [...host.childNodes].filter((node) => node !== part);
    const text = nodes.map((node) => (node instanceof Comment ? '' : node.textContent)).join('');
    const content = { scenario: dedent(text), partFile: part?.textContent ?? undefined };
    this.known = JSON.stringify(content);
    return content;
  }
}
