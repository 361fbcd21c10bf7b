import { orSay, request } from '../api/transport.ts'

const LOSS = 'The singer was not changed.'

/** A null name goes back to the tag. */
export async function setSinger(songIds: number[], name: string | null): Promise<void> {
  await orSay(LOSS, request('songs.setSinger', { songIds, name }))
}

export async function rejectSinger(songId: number, singerId: number): Promise<void> {
  await orSay(LOSS, request('songs.rejectSinger', { songId, singerId }))
}
