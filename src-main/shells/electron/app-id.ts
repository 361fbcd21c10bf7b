/** Windows and Linux match a window to its shortcut by this, so the app and its installer share it. */
export const APP_ID = 'app.descant.workbench'
