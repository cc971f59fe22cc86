// Requests to the studio's private routes, and playing what comes back.

import { $, explain, pause } from "./words.js";

const LARGEST_JSON = 4e6; // as in web/routes.py: past it, the server hangs up before the browser reads why
const LARGEST_PARTING = 30_000; // bytes in a request that a browser finishes after its page is closed
let wanted = 0; // counts the sounds that were asked for

export const root = `/${location.pathname.split("/")[1]}/`;
export const refusal = (code) => Object.assign(new Error(code), { code });
export const address = (route, query = {}) => `_private/${route}?${new URLSearchParams(query)}`;
export const get = (route, query) => ask(address(route, query));
export const upload = (route, query, body) => ask(address(route, query), { method: "POST", body });

// `page` is the address of the project that is meant, if it is not this page's.
export async function post(route, values = {}, page = "") {
  const body = new Blob([JSON.stringify(values)], { type: "application/json" });
  if (body.size > LARGEST_JSON) throw refusal("too-large");
  return ask(page + address(route), { method: "POST", body, keepalive: body.size < LARGEST_PARTING });
}

// The text of a document or a text file.
export const plainText = (file) => upload("plain-text", { name: file.name }, file);

async function ask(url, options) {
  const response = await fetch(url, options).catch(() => Promise.reject(refusal("unreachable")));
  const answer = await response.json();
  if (answer?.code === "open-elsewhere" && answer.values.address) location.replace(answer.values.address);
  if (!response.ok) throw Object.assign(new Error(answer.message), answer);
  return answer;
}

export async function play(url) {
  wanted++;
  $("player").src = url;
  try {
    await $("player").play();
  } catch (error) {
    if (error.name !== "AbortError") throw refusal("cannot-play"); // aborted: the next sound took its place
  }
}

export function hush() {
  wanted++;
  $("player").pause();
}

// Plays what the route makes, unless something else was asked for meanwhile. Resolves to its answer.
export async function say(route, values) {
  const turn = ++wanted,
    answer = await post(route, values);
  if (turn === wanted) play(`data:audio/wav;base64,${answer.sound ?? answer}`).catch(explain);
  return answer;
}

// Resolves once the sound and `gap` milliseconds more are over, to whether nothing else was asked for meanwhile.
export async function sayToTheEnd(route, values, gap) {
  const turn = ++wanted,
    { sound } = await post(route, values);
  if (turn !== wanted) return false;
  await play(`data:audio/wav;base64,${sound}`);
  const isLatest = () => wanted === turn + 1;
  while (isLatest() && !$("player").paused) await pause(50);
  await pause(gap);
  return isLatest();
}
