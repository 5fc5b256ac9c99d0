import { closeSync, fsyncSync, openSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { RlxError } from "../errors/error.js";

const PARTIAL = /^(.*)\.(\d+)\.partial$/;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EACCES: "you have no permission to write there",
  EPERM: "you have no permission to write there",
  EROFS: "the disk is read-only",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is full",
  EFBIG: "it would be larger than a file may be",
};

/** Lets `fill` write a file beside `target`, which takes its place only when it is whole. */
export async function replaceFile<T>(
  target: string,
  fill: (descriptor: number, partial: string) => Promise<T>,
): Promise<T> {
  const partial = `${target}.${process.pid}.partial`;
  let descriptor: number | undefined;
  try {
    removeAbandoned(target);
    descriptor = openSync(partial, "wx");
    const result = await fill(descriptor, partial).finally(() =>
      closeDurably(descriptor as number),
    );
    renameSync(partial, target);
    return result;
  } catch (error) {
    if (descriptor !== undefined) rmSync(partial, { force: true });
    const { code = "", syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    throw new RlxError("RLX_OUTPUT", `"${target}" cannot be written: ${CAUSES[code] ?? message}.`, {
      hint: "Nothing was changed. Mend that, or give -o another place.",
    });
  }
}

function closeDurably(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** What runs that were killed have left. */
function removeAbandoned(target: string): void {
  for (const name of readdirSync(dirname(target))) {
    const [, stem, owner] = PARTIAL.exec(name) ?? [];
    if (stem === basename(target) && !isAnotherProcess(Number(owner))) {
      rmSync(join(dirname(target), name), { force: true });
    }
  }
}

function isAnotherProcess(id: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return id !== process.pid && process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
