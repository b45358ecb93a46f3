import type { Severity } from '../controls/types.ts';

export interface Notice {
  message: string;
  kind: Severity;
  action?: { label: string; run(): unknown };
  /** Stays until it is dismissed. An error stays until then, or until the user moves to another screen. */
  lasting?: boolean;
}

const READING_TIME = { least: 4000, perLetter: 40, toAct: 4000 };
/** A notice this young tells of the move to another screen, and goes along. */
const JUST_SHOWN = 1000;
const MOST_SHOWN = 3;

class Notices {
  list = $state.raw<Notice[]>([]);
  /** While the pointer or the focus is on them, none runs out. */
  isHeld = () => false;
  readonly #shownAt = new WeakMap<Notice, number>();

  show(notice: Notice): void {
    const others = this.list.filter(({ message }) => message !== notice.message);
    if (others.length >= MOST_SHOWN)
      others.splice(
        Math.max(
          0,
          others.findIndex(({ lasting }) => !lasting),
        ),
        1,
      );
    this.list = [...others, notice];
    this.#shownAt.set(notice, Date.now());
    if (notice.lasting || notice.kind === 'error') return;
    const { least, perLetter, toAct } = READING_TIME;
    const extra = notice.action || notice.kind === 'warning' ? toAct : 0;
    const expire = () =>
      this.isHeld() && this.list.includes(notice) ? setTimeout(expire, least) : this.dismiss(notice);
    setTimeout(expire, Math.max(least, perLetter * notice.message.length) + extra);
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((each) => each !== notice);
  }

  leaveScreen(): void {
    this.list = this.list.filter((notice) => notice.lasting || Date.now() - this.#shownAt.get(notice)! < JUST_SHOWN);
  }
}

export const notices = new Notices();

export function notify(message: string, options: Partial<Omit<Notice, 'message'>> = {}): void {
  notices.show({ message, kind: 'info', ...options });
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export function notifyError(error: unknown): void {
  notify(messageOf(error), { kind: 'error' });
}

/** Does the work and shows its failure, if any, as a notice. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    notifyError(error);
    return undefined;
  }
}
