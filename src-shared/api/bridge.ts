import type { WorkbenchEvent } from './events.ts'
import type { Reply, RequestName } from './requests.ts'

/** What the native menu can ask of the page. */
export type MenuCommand =
  | 'add-folder'
  | 'add-files'
  | 'import-labels'
  | 'export-labels'
  | 'undo'
  | 'redo'
  | 'show-library'
  | 'show-singers'
  | 'show-review'
  | 'show-models'
  | 'show-compare'
  | 'show-backups'
  | 'show-keys'

export const PATH_CHOICES = ['music-folders', 'music-files', 'one-folder'] as const
export type PathChoice = (typeof PATH_CHOICES)[number]

/**
 * `window.descant` in the desktop app: all that the preload script exposes. In a browser the page
 * POSTs JSON to `/api/NAME` for a `Reply`, and reads server-sent events from `/api/events`.
 */
export interface DesktopBridge<DroppedFile> {
  request(name: RequestName, input: unknown): Promise<Reply>
  onEvent(listener: (event: WorkbenchEvent) => void): () => void
  onMenu(listener: (command: MenuCommand) => void): () => void
  /** Opens a native dialog. Empty when the user cancels. */
  choosePaths(choice: PathChoice): Promise<string[]>
  pathOf(file: DroppedFile): string
}

export const CHANNELS = {
  request: 'descant:request',
  event: 'descant:event',
  menu: 'descant:menu',
  choosePaths: 'descant:choose-paths',
} as const
