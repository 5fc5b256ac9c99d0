import type { Failure, Overview, Replies } from "../replies.js";
import type { Body, Endpoint } from "../requests.js";

export type Outcome<Reply> =
  | { readonly reply: Reply; readonly failure?: undefined }
  | { readonly reply?: undefined; readonly failure: Failure };

const UNREACHABLE: Failure = {
  code: "RLX_REQUEST",
  message: "The server does not answer.",
  hint: "Start rlxquery serve again. Your query is kept in this page's address.",
};

async function request<Reply>(name: string, init?: RequestInit): Promise<Outcome<Reply>> {
  try {
    const response = await fetch(`/api/${name}`, init);
    const json = (await response.json()) as Reply & { error: Failure };
    return response.ok ? { reply: json } : { failure: json.error };
  } catch {
    return { failure: UNREACHABLE };
  }
}

export function fetchOverview(): Promise<Outcome<Overview>> {
  return request("data");
}

/** Aborting closes the connection, at which the server stops the work. */
export function post<Name extends Endpoint>(
  endpoint: Name,
  body: Body<Name>,
  signal?: AbortSignal,
): Promise<Outcome<Replies[Name]>> {
  const headers = { "Content-Type": "application/json" };
  return request(endpoint, { method: "POST", headers, body: JSON.stringify(body), signal });
}
