import { z } from 'zod'
import { span } from '../timeline/segment.ts'
import { id, singerRef, song } from './songs.ts'

export const singer = singerRef.extend({
  /** Their own songs, however they were named. Guest spots are not counted. */
  songCount: z.number(),
  recognisedCount: z.number(),
  /** Whether the active singer models know this voice. Retraining enrols the rest. */
  enrolled: z.boolean(),
  coverSongId: id.nullable(),
})
export type Singer = z.infer<typeof singer>

/** `similarity` runs up to 1; `sameVoice` is whether it is enough to take them for one person. */
export const likeness = z.object({ similarity: z.number(), sameVoice: z.boolean() })
export type Likeness = z.infer<typeof likeness>

export const singerDetail = z.object({
  singer,
  /** Each with this singer's score for it, where the models gave one. */
  songs: z.array(z.object({ song, score: z.number().nullable() })),
  /** Duets and guest spots in songs that are not theirs, with the parts that they sing. */
  appearances: z.array(z.object({ song, parts: z.array(span), source: z.enum(['model', 'user']) })),
  similar: z.array(likeness.extend({ singer })),
})
export type SingerDetail = z.infer<typeof singerDetail>

/** Unnamed songs that sound like one person. Setting their singer names the group. */
export const voiceGroup = z.object({ songs: z.array(song) })
export type VoiceGroup = z.infer<typeof voiceGroup>
