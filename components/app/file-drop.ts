import type { ReactiveController, ReactiveElement } from 'lit';

/** Takes files that are dropped anywhere on the host. Dragged text is left to the browser. */
export class FileDropController implements ReactiveController {
  /** Each child that the pointer crosses sends an enter and a leave of its own. */
  private depth = 0;
  private listening = new AbortController();

  constructor(
    private readonly host: ReactiveElement,
    private readonly onFiles: (files: File[]) => void,
    private readonly onApproach: () => void,
  ) {
    host.addController(this);
  }

  get isOver(): boolean {
    return this.depth > 0;
  }

  hostConnected(): void {
    this.listening = new AbortController();
    this.listen('dragenter', () => {
      if (this.depth++ === 0) this.onApproach();
    });
    this.listen('dragleave', () => (this.depth = Math.max(0, this.depth - 1)));
    this.listen('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    this.listen('drop', (transfer) => {
      this.depth = 0;
      this.onFiles([...transfer.files]);
    });
  }

  hostDisconnected(): void {
    this.listening.abort();
  }

  private listen(
    type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
    handle: (transfer: DataTransfer) => void,
  ): void {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      handle(event.dataTransfer);
      this.host.requestUpdate();
    };
    // On the shadow root, because moves between its children do not reach the host.
    this.host.renderRoot.addEventListener(type, listener as EventListener, { signal: this.listening.signal });
  }
}
