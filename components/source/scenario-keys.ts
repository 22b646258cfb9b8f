import { isFrom, ListenerController } from '../app/listener.ts';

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
export class ScenarioKeysController extends ListenerController<KeyboardEvent> {
  constructor(page: Document, run: (action: ScenarioAction) => boolean) {
    super(page, 'keydown', (event) => {
      const action = (event.ctrlKey || event.metaKey) && !event.altKey && actionOf(event);
      if (!action || event.defaultPrevented) return;
      const owners = action === 'undo' || action === 'redo' ? `dialog, ${TEXT_FIELDS}` : 'dialog';
      if (!isFrom(event, owners) && run(action)) event.preventDefault();
    });
  }
}
