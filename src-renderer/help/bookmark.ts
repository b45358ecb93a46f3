export const TUTORIAL = 'tutorial';

/** Where the manual was last read. Whoever follows the tutorial comes back to the same step. */
export const bookmark = { page: '', scrollTop: 0 };
