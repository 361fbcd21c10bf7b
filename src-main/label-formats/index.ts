/** Label files as pure functions of their bytes: nothing here opens a file or an address. */
export { formatClipManifest, type Clip } from './clip-manifest.ts'
export type { Entry, LabelDocument, Tier } from './document.ts'
export { findLabelFormat, LABEL_EXTENSIONS, LABEL_FORMATS } from './format-table.ts'
export { planImport, type ImportOptions, type ImportPlan } from './import/plan-import.ts'
export { MAX_LABEL_FILE_BYTES } from './limits.ts'
export { formatPlaylist, type PlaylistSong } from './playlist.ts'
export { readLabelFile } from './read.ts'
export { conversionNotices, convertLabels, formatTimeline, type SongTimeline } from './write.ts'
