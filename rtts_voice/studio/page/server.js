// Requests to the studio's private routes, and playing what comes back.

import { $ } from "./words.js";

const LARGEST_JSON = 4e6; // as in routes.py: past it, the server hangs up before the browser reads why

export const refusal = (key) => Object.assign(new Error(key), { key });
export const address = (route, query = {}) => `_private/${route}?${new URLSearchParams(query)}`;
export const get = (route, query) => ask(address(route, query));
export const upload = (route, query, body) => ask(address(route, query), { method: "POST", body });

export async function post(route, values = {}) {
  const body = new Blob([JSON.stringify(values)], { type: "application/json" });
  if (body.size > LARGEST_JSON) throw refusal("too-large");
  return upload(route, {}, body);
}

async function ask(url, options) {
  const response = await fetch(url, options).catch(() => Promise.reject(refusal("unreachable")));
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.message), answer);
  return answer;
}

export async function play(url) {
  $("player").src = url;
  try {
    await $("player").play();
  } catch (error) {
    if (error.name !== "AbortError") throw refusal("cannot-play"); // aborted: the next sound took its place
  }
}

export const playEncoded = (sound) => play(`data:audio/wav;base64,${sound}`);
export const hush = () => $("player").pause();
