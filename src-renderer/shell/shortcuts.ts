import type { MenuCommand } from '../../src-main/service/types.ts';
import { app } from '../state/app.svelte.ts';
import { COMMANDS, perform } from './commands.ts';
import { SCREENS } from './screens.ts';

const MAC = navigator.userAgent.includes('Mac');

export const showKeys = (keys: string) => keys.replace('Mod', MAC ? '⌘' : 'Ctrl');

function keysOf(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const held = [(MAC ? event.metaKey : event.ctrlKey) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...held.filter(Boolean), key].join('+');
}

/** Text that is not part of the study, such as a search or the report's discussion, has the browser's own undo. */
export function typingOutsideStudy(): boolean {
  const focused = document.activeElement;
  return Boolean(
    focused?.matches('textarea, input:not([type=checkbox], [type=radio])') && !focused.closest('[data-study]'),
  );
}

export const dialogIsOpen = (): boolean => document.querySelector('dialog[open]') !== null;

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || dialogIsOpen()) return;
  const keys = keysOf(event);
  const screen = SCREENS.find((_, index) => keys === `Mod+${index + 1}`);
  const name = (Object.keys(COMMANDS) as MenuCommand[]).find((each) => COMMANDS[each]?.keys?.includes(keys));
  if ((name === 'undo' || name === 'redo') && typingOutsideStudy()) return;
  if (name) perform(name);
  else if (screen && app.project) app.show(screen.name);
  else return;
  event.preventDefault();
}
