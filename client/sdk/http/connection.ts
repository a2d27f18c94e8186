import { type ErrorBody, InvoluteError } from "../error.js";
import { patientDispatcher } from "./dispatcher.js";
import { backoffMs, delay, retryAfterMs } from "./waiting.js";

export interface ClientOptions {
  /** The service's address, with any path that a proxy puts before it. "http://127.0.0.1:8080" by default. */
  readonly url?: string | URL;
  /** One of the service's `API_KEYS`. */
  readonly apiKey?: string;
  /** How often a request is sent again when the service is busy or out of reach. 3 by default. */
  readonly retries?: number;
}

export interface Call {
  readonly method: "GET" | "POST" | "DELETE";
  /** Below `/v1/`. */
  readonly path: string;
  readonly body?: string | Blob;
  readonly headers?: Record<string, string>;
  readonly signal?: AbortSignal;
  /** Takes the place of `signal` while a request is under way, for one whose reply must not be lost. */
  readonly flightSignal?: AbortSignal;
}

const USUAL_URL = "http://127.0.0.1:8080";
const USUAL_RETRIES = 3;
const RETRIED_STATUSES = [429, 502, 503];
/** A service that asks for a longer wait gets no retry. */
const LONGEST_WAIT_MS = 120_000;

/** Sends requests to one service. Every call is safe to repeat: a job's carries an idempotency key. */
export class Connection {
  private readonly base: string;
  private readonly headers: Record<string, string> = {};
  private readonly retries: number;

  constructor({ url = USUAL_URL, apiKey, retries = USUAL_RETRIES }: ClientOptions) {
    if (apiKey && !/^[!-~]+$/.test(apiKey)) throw new TypeError("An API key is printable ASCII, with no spaces.");
    if (!(retries >= 0)) throw new TypeError('"retries" must be a number from 0.');
    if (apiKey) this.headers.authorization = `Bearer ${apiKey}`;
    this.base = baseOf(url);
    this.retries = retries;
  }

  async json<T>(call: Call): Promise<T> {
    const response = await this.send(call);
    const text = await response.text().catch((error) => this.fail(error, call.flightSignal ?? call.signal));
    return this.parse(text);
  }

  /** The lines of a reply as they come. Leaving the loop hangs up. */
  async *lines(call: Call): AsyncGenerator<string> {
    const { body } = await this.send(call);
    if (!body) return;
    const reader = body.getReader();
    const decoder = new TextDecoder();
    let begun = "";
    try {
      for (;;) {
        const { done, value } = await reader.read().catch((error) => this.fail(error, call.signal));
        if (done) return;
        const [rest, ...others] = decoder.decode(value, { stream: true }).split("\n");
        const lines = [begun + rest, ...others];
        begun = lines.pop() as string;
        yield* lines;
      }
    } finally {
      await reader.cancel().catch(() => {});
    }
  }

  parse<T>(text: string): T {
    const value = objectIn(text);
    if (!value) throw this.unexpected(200, "something other than JSON");
    return value as T;
  }

  unreachable(reason: string, cause?: unknown): InvoluteError {
    const detail = `The service at ${this.base} cannot be reached: ${reason}.`;
    return new InvoluteError(
      { title: "The service is out of reach", status: 0, code: "unreachable", detail },
      { cause },
    );
  }

  unexpected(status: number, what: string): InvoluteError {
    const detail = `${this.base} answered with ${what}. Is that the address of an Involute service?`;
    return new InvoluteError({ title: "The reply is not the API's", status, code: "unexpected-reply", detail });
  }

  /** Gives a reply of success, and throws for any other. */
  private async send(call: Call): Promise<Response> {
    for (let attempt = 0; ; attempt++) {
      call.signal?.throwIfAborted();
      const mayRetry = attempt < this.retries;
      const response = await this.sendOnce(call).catch((error) =>
        mayRetry ? undefined : this.fail(error, call.signal),
      );
      if (response?.ok) return response;
      const waitMs = retryAfterMs(response) ?? backoffMs(attempt);
      if (response) {
        const error = await this.errorOf(response);
        if (!mayRetry || !RETRIED_STATUSES.includes(response.status) || waitMs > LONGEST_WAIT_MS) throw error;
      }
      await delay(waitMs, call.signal);
    }
  }

  private sendOnce({ method, path, body, headers, signal, flightSignal }: Call): Promise<Response> {
    const type: Record<string, string> = body === undefined ? {} : { "content-type": "application/json" };
    const request = {
      method,
      body,
      headers: { ...type, ...this.headers, ...headers },
      signal: flightSignal ?? signal,
      dispatcher: patientDispatcher,
    };
    return fetch(`${this.base}/v1/${path}`, request as RequestInit);
  }

  private async errorOf(response: Response): Promise<InvoluteError> {
    const body = objectIn(await response.text().catch(() => "")) as Partial<ErrorBody> | undefined;
    const isProblem = typeof body?.code === "string" && typeof body.detail === "string";
    if (isProblem) return new InvoluteError(body as ErrorBody);
    return this.unexpected(response.status, `the status ${response.status}`);
  }

  private fail(error: Error, signal: AbortSignal | undefined): never {
    signal?.throwIfAborted();
    const { code, message } = (error.cause ?? error) as { code?: string; message?: string };
    const refusal = 'nothing listens there. Start it with "involute serve"';
    throw this.unreachable(code === "ECONNREFUSED" ? refusal : message || String(code), error);
  }
}

/** In a page, an address may be relative. */
function baseOf(url: string | URL): string {
  const form = 'The address of a service starts with "http://" or "https://", and holds no password, "?" or "#".';
  let parsed: URL;
  try {
    parsed = new URL(url, (globalThis as { location?: { href: string } }).location?.href);
  } catch {
    throw new TypeError(form);
  }
  const { protocol, username, password, search, hash, origin, pathname } = parsed;
  if (!/^https?:$/.test(protocol) || username || password || search || hash) throw new TypeError(form);
  return origin + pathname.replace(/\/+$/, "");
}

function objectIn(text: string): object | undefined {
  try {
    const value = JSON.parse(text);
    return typeof value === "object" && value !== null ? value : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
