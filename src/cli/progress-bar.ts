const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const WIDEST_BAR = 30;
const CLEAR_LINE = "\r\x1b[K";

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns"> & { write(text: string): unknown };

/** One line that shows how far long work has come. Short work, and a pipe, see nothing of it. */
export class ProgressBar {
  private nextDraw = Date.now() + QUIET_MILLISECONDS;
  /** The stage on the screen. */
  private shown: string | undefined;

  constructor(private readonly terminal: Terminal) {}

  /** Without a share, only the stage is shown. */
  readonly show = (stage: string, share: number | undefined): void => {
    const { terminal } = this;
    const isDue = Date.now() >= this.nextDraw || (this.shown !== undefined && this.shown !== stage);
    if (!terminal.isTTY || process.env.TERM === "dumb" || !isDue) return;
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    this.shown = stage;
    const room = (terminal.columns || Infinity) - `${stage}  100% `.length;
    const width = Math.max(0, Math.min(WIDEST_BAR, room));
    terminal.write(`${CLEAR_LINE}${stage} ${share === undefined ? "..." : bar(share, width)}`);
  };

  clear(): void {
    if (this.shown !== undefined) this.terminal.write(CLEAR_LINE);
    this.shown = undefined;
  }
}

function bar(share: number, width: number): string {
  return `${"█".repeat(share * width).padEnd(width, "░")} ${Math.floor(share * 100)}%`;
}
