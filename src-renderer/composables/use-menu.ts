import { onScopeDispose } from 'vue'
import type { MenuCommand } from '#shared/api/bridge.ts'
import { listenToMenu } from '../api/transport.ts'

type Handlers = Partial<Record<MenuCommand, () => unknown>>

const registered = new Set<Handlers>()

listenToMenu((command) => [...registered].findLast((each) => command in each)?.[command]?.())

/** Answers the native menu. The component mounted last wins, so a screen overrides the shell. */
export function useMenu(handlers: Handlers): void {
  registered.add(handlers)
  onScopeDispose(() => registered.delete(handlers))
}
