import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { builtFile } from "../built.js";
import { failureOf } from "../failure.js";
import { Refusal } from "./guards.js";

const ASSETS = new Map([
  ["/", { file: "index.html", type: "text/html" }],
  ["/page.js", { file: "page.js", type: "text/javascript" }],
  ["/page.css", { file: "page.css", type: "text/css" }],
  ["/icon.svg", { file: "icon.svg", type: "image/svg+xml" }],
]);

const STATUS_OF_CODE = new Map([
  ["RLX_ABORTED", 409],
  ["RLX_TIMEOUT", 422],
  ["RLX_INTERNAL", 500],
]);

function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string,
  nonce?: string,
): void {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self'${nonce ? ` 'nonce-${nonce}'` : ""}`,
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  response.writeHead(status, {
    "Content-Type": `${type}; charset=utf-8`,
    "Content-Security-Policy": policy.join("; "),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
  });
  response.end(body);
}

export function sendJson(response: ServerResponse, json: string, status = 200): void {
  send(response, status, "application/json", json);
}

export function sendError(response: ServerResponse, thrown: unknown): void {
  const error = failureOf(thrown);
  const status = thrown instanceof Refusal ? thrown.status : STATUS_OF_CODE.get(error.code);
  sendJson(response, JSON.stringify({ error }), status ?? 400);
}

export async function sendAsset(response: ServerResponse, path: string): Promise<void> {
  const asset = ASSETS.get(path);
  if (!asset) throw new Refusal(404, "There is nothing at this address.");
  const text = await readFile(builtFile(asset.file), "utf8");
  if (asset.type !== "text/html") return send(response, 200, asset.type, text);
  // CodeMirror adds a style sheet of its own, which the nonce lets in.
  const nonce = randomUUID();
  send(response, 200, asset.type, text.replace("{nonce}", nonce), nonce);
}
