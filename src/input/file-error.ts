import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { RlxError } from "../errors/error.js";
import { didYouMean, nearNames } from "../text/spelling.js";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "you have no permission to read it",
  EPERM: "you have no permission to read it",
  EISDIR: "it is a folder",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  Z_BUF_ERROR: "the compressed data is cut off",
  Z_DATA_ERROR: "the compressed data is damaged",
};

/** What the system or zlib threw over `file`, in the user's terms. Other errors pass unchanged. */
export function fileError(file: string, error: unknown): unknown {
  if (error instanceof RlxError || !(error instanceof Error)) return error;
  const { code } = error as NodeJS.ErrnoException;
  if (typeof code !== "string") return error;
  if (code === "ENOENT" || code === "ENOTDIR") return missingFile(file);
  return new RlxError("RLX_INPUT", `"${file}" cannot be read: ${CAUSES[code] ?? error.message}.`);
}

function missingFile(file: string): RlxError {
  return new RlxError("RLX_INPUT", `There is no file "${file}".`, { hint: mendFor(file) });
}

function mendFor(file: string): string {
  if (/^[a-z]+:\/\//i.test(file)) return "Nothing is fetched from the network: download it first.";
  if (file.trimStart().startsWith("<"))
    return "To pass XML as text, use { xml } or standard input.";
  const near = nearFiles(file).map((name) => `"${name}"`);
  return didYouMean(near) ?? "Check the name, and the folder that you are in.";
}

/** `file` with its first missing part replaced by names that exist. */
function nearFiles(file: string): string[] {
  let missing = file;
  while (dirname(missing) !== missing && !existsSync(dirname(missing))) missing = dirname(missing);
  const folder = dirname(missing);
  try {
    return nearNames(basename(missing), readdirSync(folder))
      .map((name) => join(folder, name, file.slice(missing.length)))
      .filter((near) => existsSync(near));
  } catch {
    return [];
  }
}
