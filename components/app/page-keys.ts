import type { ReactiveController } from 'lit';

/** Elements in which a printed key or an arrow has a meaning of its own. */
const TAKES_KEYS = 'input, textarea, select, [contenteditable]';

/** Hears the keys that nothing else on the page has used, wherever the focus is. */
export class PageKeysController implements ReactiveController {
  constructor(
    private readonly page: Document,
    private readonly onKey: (event: KeyboardEvent) => void,
  ) {}

  hostConnected(): void {
    this.page.addEventListener('keydown', this.filter);
  }

  hostDisconnected(): void {
    this.page.removeEventListener('keydown', this.filter);
  }

  private readonly filter = (event: KeyboardEvent): void => {
    const isShortcut =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (event.defaultPrevented || isShortcut) return;
    const owners = event.key === 'Escape' ? 'dialog' : `dialog, ${TAKES_KEYS}`;
    const isOwned = event.composedPath().some((node) => node instanceof Element && node.matches(owners));
    if (!isOwned) this.onKey(event);
  };
}
