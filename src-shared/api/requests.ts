/** The one contract between the renderer and the workbench, whichever shell carries it. */
import { z } from 'zod'
import { edit } from '../timeline/edits.ts'
import { label, segment, singerName, span } from '../timeline/segment.ts'
import { BACKUP_REASONS } from './backup-reasons.ts'
import { comparedLabels, comparison, COMPARISON_TABLES, comparisonPlan } from './comparison.ts'
import { job } from './events.ts'
import { importPreview, labelFormat, labelImport } from './labels.ts'
import {
  methodRef,
  methodSetting,
  methodState,
  settingValues,
  trainingOutcome,
  treeDrawing,
} from './models.ts'
import { likeness, singer, singerDetail, voiceGroup } from './singers.ts'
import { album, doubt, id, lanes, problem, song, songDetail, songQuery } from './songs.ts'

const nothing = z.object({})
const path = z.string().min(1).max(4096)
const ofSong = z.object({ songId: id })
const ofSongs = z.object({ songIds: z.array(id) })
const ofSinger = z.object({ singerId: id })
const ofVersion = methodRef.extend({ number: z.number().int().nonnegative() })
const textFile = z.object({ fileName: z.string(), text: z.string() })
const exported = z.object({ fileCount: z.number(), problems: z.array(problem) })

export const backup = z.object({
  name: z.string(),
  createdAt: z.string(),
  reason: z.enum(BACKUP_REASONS),
  bytes: z.number(),
})
export type Backup = z.infer<typeof backup>

export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  /** The editor's lanes that the user has switched off. */
  hiddenLanes: z.array(z.string()).default([]),
  volume: z.number().min(0).max(1).default(1),
  /** The keys of each editor action that the user has changed. */
  keys: z.record(z.string(), z.array(z.string())).default({}),
})
export type Preferences = z.infer<typeof preferences>

const request = <I extends z.ZodType, O extends z.ZodType>(input: I, output: O) => ({
  input,
  output,
})

export const requests = {
  'app.info': request(
    nothing,
    z.object({ version: z.string(), libraryFolder: path, labelFormats: z.array(labelFormat) }),
  ),
  'preferences.get': request(nothing, preferences),
  'preferences.set': request(preferences, z.null()),
  /** Lists a folder, the home folder by default, for shells with no native dialog. */
  'disk.browse': request(
    z.object({ path: path.optional() }),
    z.object({
      path,
      parent: path.nullable(),
      entries: z.array(z.object({ name: z.string(), path, kind: z.enum(['folder', 'audio']) })),
    }),
  ),

  /** Resolves when the songs are analysed, or the job is cancelled. Folders are then watched. */
  'library.add': request(
    z.object({ paths: z.array(path).min(1) }),
    z.object({ songIds: z.array(id), problems: z.array(problem) }),
  ),
  /** Adds a few synthesised songs. */
  'library.addSamples': request(nothing, ofSongs),
  'library.overview': request(
    nothing,
    z.object({
      songCount: z.number(),
      /** Songs left unanalysed by a cancelled job. A rescan takes them up. */
      waitingCount: z.number(),
      folders: z.array(path),
      problems: z.array(problem),
    }),
  ),
  'library.rescan': request(nothing, z.null()),
  /** Stops watching a folder. Its songs stay. */
  'library.forgetFolder': request(z.object({ path }), z.null()),
  /** To retry instead, add the path again. */
  'library.dismissProblem': request(z.object({ path }), z.null()),

  'songs.list': request(
    songQuery.extend({
      offset: z.number().int().nonnegative().default(0),
      limit: z.number().int().min(1).max(1000).default(200),
    }),
    z.object({ total: z.number(), songs: z.array(song) }),
  ),
  /** Every match in order, for "select all" and the play queue. */
  'songs.ids': request(songQuery, ofSongs),
  'songs.get': request(ofSong, songDetail),
  'songs.lanes': request(ofSong, lanes),
  'songs.similar': request(ofSong, z.array(likeness.extend({ song }))),
  /** Also accepts a recognised singer and names a group. Null goes back to the tag. */
  'songs.setSinger': request(ofSongs.extend({ name: singerName.nullable() }), z.null()),
  /** "This is not them", of a recognised singer, a guest spot or a tag. Survives retraining. */
  'songs.rejectSinger': request(ofSong.extend(ofSinger.shape), z.null()),
  /** Takes songs out of the library, not off the disk. Adding a file by name brings it back. */
  'songs.remove': request(ofSongs, z.null()),
  'albums.list': request(z.object({ singerId: id.optional() }), z.array(album)),

  'timeline.edit': request(ofSong.extend({ edit }), songDetail),
  'timeline.undo': request(ofSong, songDetail),
  'timeline.redo': request(ofSong, songDetail),
  /** The most doubtful unconfirmed spans of the library. Answer one with a `label` edit. */
  'review.queue': request(
    z.object({ limit: z.number().int().min(1).max(500).default(50) }),
    z.object({ total: z.number(), spans: z.array(doubt.extend({ song, label })) }),
  ),

  'singers.list': request(nothing, z.array(singer)),
  'singers.get': request(ofSinger, singerDetail),
  /** Refuses another singer's name: merge them instead. */
  'singers.rename': request(ofSinger.extend({ name: singerName }), z.null()),
  'singers.merge': request(ofSinger.extend({ intoSingerId: id }), z.null()),
  'singers.groups': request(nothing, z.array(voiceGroup)),
  /** Where a singer sings in a song, for playing only their parts. */
  'singers.parts': request(ofSinger.extend(ofSong.shape), z.array(span)),
  'singers.playlist': request(ofSinger, textFile),

  'models.list': request(nothing, z.array(methodState)),
  /** Resolves when training ends; unconfirmed labels then refresh in a job of their own. */
  'models.retrain': request(z.object({ only: methodRef.optional() }), z.array(trainingOutcome)),
  'models.activate': request(ofVersion, z.null()),
  /** Labels, or names, the library's songs with this method from now on. */
  'models.use': request(methodRef, z.null()),
  'models.configure': request(methodRef.extend({ settingValues }), z.null()),
  /** Null for a version that holds no tree. */
  'models.tree': request(ofVersion, treeDrawing.nullable()),

  /** Every method that can be compared. */
  'compare.methods': request(
    nothing,
    z.array(
      comparisonPlan.shape.methods.element.extend({
        title: z.string(),
        settings: z.array(methodSetting),
      }),
    ),
  ),
  /** Cross-validates on the user's labels and tags, and changes no model. The result is kept. */
  'compare.run': request(comparisonPlan, comparison),
  'compare.last': request(nothing, comparison.nullable()),
  'compare.labels': request(ofSong, z.array(comparedLabels)),
  'compare.csv': request(z.object({ table: z.enum(COMPARISON_TABLES) }), textFile),

  /** Newest first. */
  'backups.list': request(nothing, z.array(backup)),
  'backups.create': request(nothing, backup),
  /** Backs up the present state first. Reload the page afterwards. */
  'backups.restore': request(backup.pick({ name: true }), z.null()),

  'labels.preview': request(
    ofSong.extend(labelImport.shape),
    importPreview.extend({ segments: z.array(segment) }),
  ),
  /** One undo step. */
  'labels.import': request(ofSong.extend(labelImport.shape), songDetail),
  /** Imports each label file of a folder into the song of the same name. */
  'labels.importFolder': request(z.object({ folder: path }), exported),
  'labels.text': request(ofSong.extend({ format: z.string() }), textFile),
  /** Without `songIds`, the whole library. */
  'labels.export': request(
    ofSongs.partial().extend({ format: z.string(), folder: path }),
    exported,
  ),
  /** Writes each vocal segment as a WAV file, with a manifest. */
  'labels.exportClips': request(ofSongs.partial().extend({ folder: path }), exported),

  'jobs.list': request(nothing, z.array(job)),
  'jobs.cancel': request(z.object({ jobId: id }), z.null()),
}

export type RequestName = keyof typeof requests
/** What a caller sends, with defaults left out. */
export type Input<Name extends RequestName> = z.input<(typeof requests)[Name]['input']>
/** What a handler receives, with defaults filled in. */
export type Parsed<Name extends RequestName> = z.output<(typeof requests)[Name]['input']>
export type Output<Name extends RequestName> = z.output<(typeof requests)[Name]['output']>

/** How an answer travels. Errors are values because IPC would garble a thrown one. */
export type Reply =
  | { ok: true; value: unknown }
  | { ok: false; reason: 'invalid' | 'refused' | 'cancelled' | 'failed'; message: string }
