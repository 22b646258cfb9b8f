import type { ReactiveController } from 'lit';

export type ScenarioAction = 'undo' | 'redo' | 'palette' | 'save';

/** Fields in which the browser's own undo applies. */
const TEXT_FIELDS = 'textarea, input:not([type=range], [type=checkbox], [type=radio], [type=button])';

function actionOf({ key, keyCode, shiftKey }: KeyboardEvent): ScenarioAction | undefined {
  // On a layout without Latin letters, a shortcut goes by the key's place.
  const letter = (/^\P{ASCII}$/u.test(key) ? String.fromCharCode(keyCode) : key).toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return shiftKey ? undefined : ({ y: 'redo', k: 'palette', s: 'save' } as const)[letter];
}

/** Hears the scenario's Ctrl or Cmd shortcuts, wherever the focus is. `run` says whether it acted. */
export class ScenarioKeysController implements ReactiveController {
  constructor(
    private readonly page: Document,
    private readonly run: (action: ScenarioAction) => boolean,
  ) {}

  hostConnected(): void {
    this.page.addEventListener('keydown', this.handleKey);
  }

  hostDisconnected(): void {
    this.page.removeEventListener('keydown', this.handleKey);
  }

  private readonly handleKey = (event: KeyboardEvent): void => {
    const action = (event.ctrlKey || event.metaKey) && !event.altKey && actionOf(event);
    if (!action || event.defaultPrevented) return;
    const owners = action === 'undo' || action === 'redo' ? `dialog, ${TEXT_FIELDS}` : 'dialog';
    const isOwned = event.composedPath().some((node) => node instanceof Element && node.matches(owners));
    if (!isOwned && this.run(action)) event.preventDefault();
  };
}
