import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Renders the host again when a media query starts or stops matching. */
export class MediaQueryController implements ReactiveController {
  private readonly list: MediaQueryList;
  private readonly refresh = (): void => this.host.requestUpdate();

  constructor(
    private readonly host: ReactiveControllerHost,
    query: string,
  ) {
    this.list = matchMedia(query);
    host.addController(this);
  }

  get matches(): boolean {
    return this.list.matches;
  }

  hostConnected(): void {
    this.list.addEventListener('change', this.refresh);
  }

  hostDisconnected(): void {
    this.list.removeEventListener('change', this.refresh);
  }
}
