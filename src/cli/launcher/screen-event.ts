/** Emitted on `process`. Only a start that opens the screen compiles enough to be worth caching. */
export const SCREEN_OPENS = 'panel:screen-opens';
