import type { ReactiveControllerHost } from 'lit';
import { ListenerController } from './listener.ts';

/** A media query that renders the host again when it starts or stops matching. */
export function watchMedia(host: ReactiveControllerHost, query: string): MediaQueryList {
  const list = matchMedia(query);
  host.addController(new ListenerController(list, 'change', () => host.requestUpdate()));
  return list;
}
