import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { replaceFile } from "../input/replace-file.js";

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

/** A failure leaves the old file whole. */
export function saveLines(file: string, lines: Iterable<string>): Promise<void> {
  const text = `${[...lines].join("\n")}\n`;
  return replaceFile(file, (descriptor) => Promise.resolve(writeFileSync(descriptor, text)));
}
