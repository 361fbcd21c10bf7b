/** Apart from the contract's schemas, so that opening a library does not wait for zod to load. */
export const BACKUP_REASONS = ['automatic', 'manual', 'migration', 'restore'] as const
