import envPaths from 'env-paths'

/** One place for all three shells, so that the command line works on what the app shows. */
export const DEFAULT_LIBRARY = envPaths('descant', { suffix: '' }).data
