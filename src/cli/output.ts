import { once } from "node:events";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { RlxError } from "../errors/error.js";

const BATCH_LENGTH = 1 << 16;

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Prints lines as they come, no faster than the reader takes them. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  let batch = "";
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length >= BATCH_LENGTH) {
      await write(batch);
      batch = "";
    }
  }
  if (batch) await write(batch);
}

/** Writes beside `file` and renames, so that a failure leaves the old file whole. */
export function saveFile(file: string, text: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch (cause) {
    rmSync(draft, { force: true });
    const reason = (cause as NodeJS.ErrnoException).code ?? "unknown cause";
    throw new RlxError("RLX_WRITE", `Cannot write ${file} (${reason}).`, {
      hint: "Check that its folder exists, is writable and has room.",
    });
  }
}
