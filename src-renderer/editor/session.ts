import { inject, provide, type InjectionKey } from 'vue'
import type { Lanes } from '#shared/api/songs.ts'
import type { Peaks } from '../audio/use-peaks.ts'
import type { Query } from '../composables/use-query.ts'
import type { Actions } from './use-actions.ts'
import type { Cursor } from './use-cursor.ts'
import type { Drafts } from './use-drafts.ts'
import type { Editing } from './use-editing.ts'
import type { Listening } from './use-listening.ts'
import type { Timeline } from './use-timeline.ts'
import type { Viewport } from './viewport.ts'

/** Everything about the open song that the editor's parts share. */
export interface Session {
  timeline: Timeline
  peaks: Peaks
  lanes: Query<Lanes>
  viewport: Viewport
  listening: Listening
  cursor: Cursor
  editing: Editing
  drafts: Drafts
  singerKeys: { names: string[] }
  actions: Actions
}

const SESSION: InjectionKey<Session> = Symbol('editor session')

export function provideSession(session: Session): void {
  provide(SESSION, session)
}

export function useSession(): Session {
  const session = inject(SESSION)
  if (!session) throw new Error('This component belongs inside the editor.')
  return session
}
