import { isFrom, ListenerController } from './listener.ts';

/** Elements in which a printed key or an arrow has a meaning of its own. */
const TAKES_KEYS = 'input, textarea, select, [contenteditable]';

function isFree(event: KeyboardEvent): boolean {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  const owners = event.key === 'Escape' ? 'dialog' : `dialog, ${TAKES_KEYS}`;
  return !event.defaultPrevented && !isShortcut && !isFrom(event, owners);
}

/** Hears the keys that nothing else on the page has used, wherever the focus is. */
export class PageKeysController extends ListenerController<KeyboardEvent> {
  constructor(page: Document, onKey: (event: KeyboardEvent) => void) {
    super(page, 'keydown', (event) => {
      if (isFree(event)) onKey(event);
    });
  }
}
