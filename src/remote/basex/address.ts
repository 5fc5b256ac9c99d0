import { RlxError } from "../../errors/error.js";

export interface Address {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database: string;
  /** How many seconds the server may stay silent. */
  readonly patience: number;
}

const DEFAULT_PORT = 1984;
/** Twice the time after which BaseX, as it comes, gives up a query by itself. */
const DEFAULT_PATIENCE = 60;
const MOST_PATIENCE = 86_400;
/** The name goes into a command, so it may have only the characters that BaseX allows. */
const DATABASE_NAME = /^[\w!#$%&'()+=@[\]^`{}~.-]+$/;

/** No message quotes the URL: with a slip in it, any part may be the password. */
function badAddress(message: string): RlxError {
  return new RlxError("RLX_ARGUMENT", message, {
    hint: "Write basex://user:password@host:port/database. In a password, write @ / ? # % as %40 %2F %3F %23 %25, or put it in RLXQUERY_PASSWORD.",
  });
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw badAddress("The server's URL has a % that starts no escape.");
  }
}

export function readAddress(text: string): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "basex:" || url.hostname === "" || url.hash !== "")
    throw badAddress("The server is not given as a basex:// URL.");
  const user = decoded(url.username);
  if (!/^\P{Cc}+$/u.test(user)) throw badAddress("The server's URL names no user.");
  const database = decoded(url.pathname.slice(1));
  if (!DATABASE_NAME.test(database)) throw badAddress("The server's URL names no valid database.");
  const { timeout = DEFAULT_PATIENCE, ...others } = Object.fromEntries(url.searchParams);
  const patience = Number(timeout);
  if (Object.keys(others).length > 0 || !(patience > 0 && patience <= MOST_PATIENCE))
    throw badAddress(`The server's URL takes only ?timeout=SECONDS, up to ${MOST_PATIENCE}.`);
  const password = url.password === "" ? process.env.RLXQUERY_PASSWORD : decoded(url.password);
  if (password === undefined) throw badAddress("No password for the server was given.");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return { host, port: Number(url.port || DEFAULT_PORT), user, password, database, patience };
}
