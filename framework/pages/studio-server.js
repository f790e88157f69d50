// Asking the studio's server, without flooding it while the user paints.
import { ApiError, call, tokenInLink } from "./api.js";
import { notice } from "./shell.js";

const RETRY_MS = 1500;

/** @type {HTMLElement | undefined} */
let warning;

/**
 * @param {string} route
 * @param {unknown} [body]
 */
export async function ask(route, body) {
  try {
    const answer = await call(`api/${route}`, { token: tokenInLink(), body });
    warning?.remove();
    return answer;
  } catch (error) {
    if (isCutOff(error) && route !== "start" && !warning?.isConnected) {
      warning = notice("The studio has stopped. Your work is kept in this browser: start it again, and open its new link.", "warning");
    }
    throw error;
  }
}

/** @param {unknown} error */
function isCutOff(error) {
  return error instanceof ApiError && [0, 401].includes(error.status);
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Makes a function that has `task` run soon: never twice at once, and always once more after the
 * last call. The task is told how to find out whether it has been overtaken.
 * @param {{quiet?: number, gap?: number}} timing Milliseconds without a call before it starts, and
 *   from one start to the next.
 * @param {(isStale: () => boolean) => Promise<unknown>} task
 * @param {(error: unknown) => void} onError
 */
export function follower({ quiet = 0, gap = 0 }, task, onError) {
  let [asked, served, isRunning] = [0, 0, false];
  const serve = async () => {
    isRunning = true;
    while (served !== asked) {
      const turn = asked;
      if (quiet) await pause(quiet);
      if (turn !== asked) continue;
      const rest = pause(gap);
      served = turn;
      await task(() => turn !== asked).catch(async (error) => {
        if (!isCutOff(error) && error?.status !== 429) return onError(error);
        served = -1;
        await pause(RETRY_MS);
      });
      await rest;
    }
    isRunning = false;
  };
  return () => {
    asked++;
    if (!isRunning) serve();
  };
}

/**
 * Calls `listener` now, and whenever one of the things that `inputs` lists is replaced.
 * @param {EventTarget} work
 * @param {() => unknown[]} inputs
 * @param {() => void} listener
 */
export function watch(work, inputs, listener) {
  let last = inputs();
  work.addEventListener("change", () => {
    const [before, now] = [last, inputs()];
    last = now;
    if (now.some((input, i) => input !== before[i])) listener();
  });
  listener();
}
