// Talking to the server. URLs are relative, so the site works under any sub-path.

export class ApiError extends Error {
  /**
   * @param {number} status 0 if the server could not be reached.
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  /** Whether the same request may work later. */
  get isPassing() {
    return [0, 408, 429].includes(this.status) || this.status >= 500;
  }
}

/**
 * @typedef {object} CallOptions
 * @property {string} [token]
 * @property {unknown} [body] Makes it a POST: a Blob as it is, anything else as JSON.
 * @property {number} [seconds] How long to wait for the answer; by default without end.
 */

/**
 * Throws an ApiError with the server's own words.
 * @param {string} path
 * @param {CallOptions} options
 * @returns {Promise<any>} The JSON, or a Blob if the answer is something else.
 */
export async function call(path, { token, body, seconds } = {}) {
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const isJson = body !== undefined && !(body instanceof Blob);
  if (isJson) headers.set("Content-Type", "application/json");
  let response, answer;
  try {
    response = await fetch(path, {
      method: body === undefined ? "GET" : "POST",
      headers,
      body: isJson ? JSON.stringify(body, withWholeCharacters) : /** @type {Blob} */ (body),
      signal: seconds ? AbortSignal.timeout(1000 * seconds) : null,
    });
    const type = response.headers.get("Content-Type");
    answer = await (type === "application/json" ? response.json() : response.blob());
  } catch {
    throw new ApiError(0, "The server cannot be reached.");
  }
  if (response.ok) return answer;
  throw new ApiError(response.status, answer.error ?? `The server answered ${response.status}.`);
}

/**
 * The server refuses NULs and halves of surrogate pairs, which pasting or a maxlength can leave.
 * @param {string} _key
 * @param {unknown} value
 */
function withWholeCharacters(_key, value) {
  return typeof value === "string" ? value.replace(/[\0\p{Surrogate}]/gu, "") : value;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** The secret in a link. It follows the "#", which browsers never send, so no log holds it. */
export function tokenInLink() {
  return /^#([\w-]+)/.exec(location.hash)?.[1];
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {Blob} contents
 */
export function download(name, contents) {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
